pub fn drop<T>(value: T) {}
pub const fn forget<T>(value: T);
pub const fn size_of<T>() -> usize;
pub const fn align_of<T>() -> usize;
pub const fn needs_drop<T>() -> bool;
pub const unsafe fn zeroed<T>() -> T;
pub const unsafe fn transmute<A, B>(value: A) -> B;
pub const fn size_of_val<T>(value: &T) -> usize { size_of::<T>() }
pub const unsafe fn transmute_copy<A, B>(value: &A) -> B { transmute(ptr::read(value)) }
pub const fn replace<T>(place: &mut T, value: T) -> T {
    let old = ptr::read(place);
    ptr::write(place, value);
    old
}
pub fn swap<T>(one: &mut T, other: &mut T) { ptr::swap(one, other) }
pub fn take<T: Default>(place: &mut T) -> T { replace(place, T::default()) }

// An enum's discriminant, for derived comparisons.
pub fn tag_of<T>(value: &T) -> i64;
// The size in rfx's own layout, and the number of scalars.
const fn bytes_of<T>() -> usize;
const fn element<T>(array: *mut T, index: usize) -> *mut T;
const fn alignment_of<T>() -> usize;
const fn cells_of<T>() -> usize;
const fn is_copy<T>() -> bool;
const fn is_scalar<T>() -> bool;
const fn is_signed<T>() -> bool;
// Whether the program calls the library's function of this name, which spares other programs some work.
const fn reaches(function: &str) -> bool;
// The same scalars as another type.
const fn reinterpret<A, B>(value: A) -> B;
const fn uninitialised<T>() -> T;
const fn unchecked_add<T>(one: T, other: T) -> T;
const fn unchecked_sub<T>(one: T, other: T) -> T;
fn allocate<T>(count: usize, zeroed: bool) -> *mut T;
fn release<T>(start: *mut T);
fn print_byte(byte: u8);
fn notice(text: &str);
fn refuse(problem: &str) -> !;
fn misuse(clause: &str) -> !;

#[wraps] #[plain] #[derive(Clone, Copy)]
pub struct ManuallyDrop<T> { value: T }
impl<T> ManuallyDrop<T> {
    pub const fn new(value: T) -> Self { ManuallyDrop { value } }
    pub const fn into_inner(slot: Self) -> T { reinterpret(slot) }
    pub unsafe fn take(slot: &mut Self) -> T { ptr::read(&slot.value) }
    pub unsafe fn drop(slot: &mut Self) { ptr::drop_in_place(&mut slot.value) }
}
impl<T> Deref for ManuallyDrop<T> {
    type Target = T;
    fn deref(&self) -> &T { &self.value }
}
impl<T> DerefMut for ManuallyDrop<T> {
    fn deref_mut(&mut self) -> &mut T { &mut self.value }
}

#[plain]
pub struct MaybeUninit<T> { value: T }
impl<T> MaybeUninit<T> {
    pub const fn new(value: T) -> Self { MaybeUninit { value } }
    pub const fn uninit() -> Self { uninitialised() }
    pub const fn zeroed() -> Self { zeroed() }
    pub const fn as_ptr(&self) -> *const T { &self.value }
    pub const fn as_mut_ptr(&mut self) -> *mut T { &mut self.value }
    pub const fn write(&mut self, value: T) -> &mut T {
        ptr::write(&mut self.value, value);
        &mut self.value
    }
    pub const unsafe fn assume_init(self) -> T { ptr::read(&self.value) }
    pub const unsafe fn assume_init_read(&self) -> T { ptr::read(&self.value) }
    pub const unsafe fn assume_init_ref(&self) -> &T { &self.value }
    pub const unsafe fn assume_init_mut(&mut self) -> &mut T { &mut self.value }
    pub unsafe fn assume_init_drop(&mut self) { ptr::drop_in_place(&mut self.value) }
}
impl<T: Copy> Clone for MaybeUninit<T> {
    fn clone(&self) -> Self { ptr::read(self) }
}
impl<T: Copy> Copy for MaybeUninit<T> {}
