#[derive(Clone, Copy, PartialEq, Debug)]
#[repr(u8)]
enum State { Idle = 1, Busy, Done = 1 << 3 }
const LIMIT: usize = 2 + State::Busy as usize;
const fn mask(bits: u32) -> u32 { (1 << bits) - 1 }
static TABLE: [u32; 3] = [mask(1), mask(4), mask(9)];
static NAMES: &[&str] = &["zero", "one"];
static mut TOTAL: i64 = -5;

macro_rules! largest {
    ($only:expr) => { $only };
    ($first:expr, $($rest:expr),+) => {{ let x = $first; let y = largest!($($rest),+); if x > y { x } else { y } }};
}
macro_rules! getters {
    ($($name:ident: $kind:ty = $value:expr;)*) => { $(fn $name() -> $kind { $value })* };
}
getters! { seven: u8 = 3 + 4; pair: Option<(i32, bool)> = Some((1, true)); }

fn classify(n: i32) -> &'static str {
    match n {
        i32::MIN..=-1 => "negative",
        0 => "zero",
        small @ (1 | 2 | 3) if small != 2 => "odd",
        4..=9 | 2 => "digit",
        _ => "large",
    }
}
fn ends(all: &[i32]) -> i32 {
    match all {
        [] => 0,
        [only] => *only,
        [first, middle @ .., last] => first * last + ends(middle),
    }
}
fn halve(n: u32) -> Option<u32> {
    let 0 = n % 2 else { return None };
    n.checked_div(2)?.checked_sub(1)
}

fn main() {
    println!("{:?}", [-4, 0, 2, 3, 77].map(classify));
    println!("{} {:?} {:?} {:?}", ends(&[1, 2, 3, 4, 5]), halve(8), halve(3), halve(0));
    let found = 'outer: loop {
        for i in (1..=20).rev().step_by(3) {
            let mut j = 0;
            while j < i {
                j += 1;
                if j % 2 == 0 { continue; }
                if i * j == 77 { break 'outer (i, j); }
            }
        }
    };
    let early = 'block: { if found.0 > 3 { break 'block 1; } 2 };
    let (x, y) = (10, 3);
    println!("{found:?} {early} {} {} {:?}", largest!(y, x * 2, y + 1), seven(), pair());
    let mut stack = vec![State::Idle, State::Busy, State::Done];
    while let Some(top) = stack.pop() {
        print!("{} {} ", top as u8, matches!(top, State::Idle | State::Done));
    }
    let mut grid = { [[0u8; 4]; 2] };
    let cell = &mut grid[1][LIMIT - 1];
    if x > y { *cell = 1 }
    *cell += 2;
    for _ in 0..2 { *cell *= 2 }
    *cell += 1;
    unsafe { TOTAL += TABLE[2] as i64 + x as i64 * 2 }
    println!("{:?} {} {} {:?}", grid, unsafe { TOTAL }, NAMES[1], &TABLE[..=1]);
    println!("{} {} {} {}", -7 / 2, -7 % 3, 300i32 as u8, -1i8 as u32 >> 4);
    println!("{} {} {} {}", 250u8.wrapping_add(10), 250u8.saturating_add(10), 3.99f64 as i32, u64::MAX);
    println!("{} {} {}", 1 + 2 * 3 << 1 & 0xF | 0b1_0000, !5u8 ^ 0o7, 40u16.leading_zeros() + 40u16.trailing_zeros());
    println!("[{:5}] [{:<5}] [{:^6}] [{:*>4}] [{:+}] [{:#06x}] [{:b}] [{:>w$}]", 42, 'é', "ab", true, 3, 255, -2i8, 1, w = 3);
    println!("{:.2} {} {:?} {:7.1} {{}} 100% {:?}", 2.675, 0.1 + 0.25, 1.0f32, -0.25, ((), (1,), r"a\b", b'a'));
    let mut tries = 0;
    println!("{} {tries}", matches!((1, 1), (1, _) | (_, 1) if { tries += 1; false }));
    if let Some(((a, _) | (_, a), (b, _) | (_, b))) = Some(((1, 2), (3, 4))) { print!("{a}{b} ") }
    match ((1, 2), (3, 4)) { ((a, _) | (_, a), (b, _) | (_, b)) if a + b == 5 => println!("{a}{b}"), _ => {} }
    fn lasting() -> (&'static i32, &'static [f64], &'static Option<String>) { (&(1 + 2), &[-1.5], &None) }
    println!("{:?}", lasting());
    println!("{:?}", [-3, 5, 6].map(|n| match n { ..=-1 => 0, m @ ..=5 => m, _ => 1 }));
}
