struct Loud(u8);

impl Drop for Loud {
    fn drop(&mut self) {
        print!("{} ", self.0);
    }
}

fn refills_what_the_round_before_moved() {
    let mut pair = ((Loud(1), Loud(2)), Box::new(Loud(3)));
    for round in 0..2 {
        pair.0 = (Loud(10 + round), Loud(20 + round));
        *pair.1 = Loud(30 + round);
        if round == 1 {
            break;
        }
        drop(pair.0.1);
        drop(*pair.1);
    }
}

const PAIR: (u8, u8) = (1, 2);
const TABLE: [u8; 3] = [3, 4, 5];

fn parts_of_constants() -> ([&'static u8; 4], &'static [u8], std::slice::Iter<'static, u8>) {
    let ref bound = 6;
    ([&PAIR.1, &TABLE[1], &{ PAIR.1 + 5 }, bound], &TABLE[1..], TABLE.iter())
}

#[derive(PartialEq, Eq)]
struct Pointing(&'static u8);

fn constant_pattern() -> bool {
    const FIVE: Pointing = Pointing(&5);
    static OTHER: u8 = 5;
    matches!(Pointing(&OTHER), FIVE)
}

fn open_ranges(given: Option<i8>) -> u8 {
    match given {
        Some(..-3) => 1,
        Some(..0 | 7) => 2,
        Some(small) => match small {
            9 => {
                3
            }
            ..=20 => 4,
            _ => 5,
        },
        None => 6,
    }
}

macro_rules! bound {
    ($value:expr, $pattern:pat, $other:pat_param) => {
        match $value {
            all @ $pattern => all,
            $other => 0,
        }
    };
}

macro_rules! kind {
    (($left:tt + $right:tt)) => { "sum" };
    ($literal:literal) => { "literal" };
    ($other:expr) => { "expression" };
}

macro_rules! pass_on {
    ($given:expr) => { kind!($given) };
}

fn item_hides_variable() -> u8 {
    let number = || 1;
    number() + {
        fn number() -> u8 {
            10
        }
        number()
    }
}

fn main() {
    refills_what_the_round_before_moved();
    let (numbers, rest, all) = parts_of_constants();
    println!("{numbers:?} {rest:?} {}", all.sum::<u8>());
    println!("{}", constant_pattern());
    println!("{:?}", [-4, -3, 7, 9, 20, 21].map(|each| open_ranges(Some(each))));
    println!("{}", if let ..=5 = 5 { "within" } else { "beyond" });
    println!("{} {} {}", bound!(2, 1 | 2, _), pass_on!(1 + 2), pass_on!(-1));
    println!("{}", item_hides_variable());
}
