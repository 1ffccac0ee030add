pub const fn null<T>() -> *const T { mem::zeroed() }
pub const fn null_mut<T>() -> *mut T { mem::zeroed() }
pub const fn from_ref<T>(place: &T) -> *const T { place }
pub const fn from_mut<T>(place: &mut T) -> *mut T { place }
pub const fn without_provenance_mut<T>(address: usize) -> *mut T { address as *mut T }
pub const fn without_provenance<T>(address: usize) -> *const T { address as *const T }
pub fn with_exposed_provenance_mut<T>(address: usize) -> *mut T { address as *mut T }
pub const fn dangling_mut<T>() -> *mut T { mem::alignment_of::<T>() as *mut T }
pub unsafe fn write_bytes<T>(start: *mut T, byte: u8, count: usize) {
    if byte != 0 { mem::refuse("rfx's write_bytes writes only zeros; write each value") }
    for at in 0..count { write(start.add(at), mem::zeroed()) }
}
pub const unsafe fn read<T>(place: *const T) -> T;
pub const unsafe fn write<T>(place: *mut T, value: T);
pub unsafe fn drop_in_place<T>(place: *mut T);
// Volatile accesses are not atomic.
pub unsafe fn read_volatile<T>(place: *const T) -> T { read(place) }
pub unsafe fn write_volatile<T>(place: *mut T, value: T) { write(place, value) }
pub unsafe fn replace<T>(place: *mut T, value: T) -> T { mem::replace(&mut *place, value) }
pub unsafe fn swap<T>(one: *mut T, other: *mut T) { write(one, replace(other, read(one))) }
pub unsafe fn copy_nonoverlapping<T>(from: *const T, to: *mut T, count: usize) {
    let gap = (to as usize).abs_diff(from as usize);
    if gap < count * mem::bytes_of::<T>() { mem::misuse("this copies between places that overlap") }
    copy_forwards(from, to, count)
}
fn copy_forwards<T>(from: *const T, to: *mut T, count: usize) {
    for at in 0..count { move_one(from.add(at), to.add(at)) }
}
pub unsafe fn copy<T>(from: *const T, to: *mut T, count: usize) {
    if (to as usize) < (from as usize) { return copy_forwards(from, to, count); }
    for at in 0..count { move_one(from.add(count - 1 - at), to.add(count - 1 - at)) }
}
fn move_one<T>(from: *const T, to: *mut T) { write(to as *mut MaybeUninit<T>, read(from as *const MaybeUninit<T>)) }
pub fn eq<T>(one: *const T, other: *const T) -> bool {
    mem::reinterpret::<_, (usize, usize)>(one) == mem::reinterpret::<_, (usize, usize)>(other)
}
pub fn addr_eq<T, U>(one: *const T, other: *const U) -> bool { one as *const u8 == other as *const u8 }
pub const fn slice_from_raw_parts<T>(start: *const T, len: usize) -> *const [T] { mem::reinterpret((start, len)) }
pub const fn slice_from_raw_parts_mut<T>(start: *mut T, len: usize) -> *mut [T] { mem::reinterpret((start, len)) }

impl<T> *const T {
    pub const fn is_null(self) -> bool { self as *const u8 as usize == 0 }
    pub const fn cast<U>(self) -> *const U { mem::reinterpret(self) }
    pub const fn cast_mut(self) -> *mut T { mem::reinterpret(self) }
    pub const fn cast_const(self) -> *const T { self }
    pub fn addr(self) -> usize { self as *const u8 as usize }
    pub fn expose_provenance(self) -> usize { self.addr() }
    pub fn with_addr(self, address: usize) -> Self { address as *const T }
    pub fn map_addr<F: FnOnce(usize) -> usize>(self, change: F) -> Self { change(self.addr()) as *const T }
    pub const fn wrapping_offset(self, count: isize) -> Self { self.wrapping_add(count as usize) }
    pub unsafe fn copy_to(self, to: *mut T, count: usize) { copy(self, to, count) }
    pub unsafe fn copy_to_nonoverlapping(self, to: *mut T, count: usize) { copy_nonoverlapping(self, to, count) }
    pub const unsafe fn add(self, count: usize) -> Self { self.cast_mut().add(count) }
    pub const unsafe fn sub(self, count: usize) -> Self { self.cast_mut().sub(count) }
    pub const unsafe fn offset(self, count: isize) -> Self { self.cast_mut().add(count as usize) }
    pub const fn wrapping_add(self, count: usize) -> Self { self.cast_mut().wrapping_add(count) }
    pub const fn wrapping_sub(self, count: usize) -> Self { self.wrapping_add(count.wrapping_neg()) }
    pub const unsafe fn byte_add(self, bytes: usize) -> Self { self.cast::<u8>().add(bytes).cast() }
    pub const unsafe fn byte_sub(self, bytes: usize) -> Self { self.cast::<u8>().sub(bytes).cast() }
    pub unsafe fn offset_from(self, origin: *const T) -> isize { (self as isize - origin as isize) / mem::bytes_of::<T>() as isize }
    pub const unsafe fn read(self) -> T;
    pub unsafe fn read_volatile(self) -> T { read(self) }
    pub unsafe fn as_ref(self) -> Option<&T> { if self.is_null() { None } else { Some(&*self) } }
}
impl<T> *mut T {
    pub const fn cast<U>(self) -> *mut U { mem::reinterpret(self) }
    pub fn with_addr(self, address: usize) -> Self { address as *mut T }
    pub fn map_addr<F: FnOnce(usize) -> usize>(self, change: F) -> Self { change(self as usize) as *mut T }
    pub const unsafe fn add(self, count: usize) -> Self { mem::element(self, count) }
    pub const unsafe fn sub(self, count: usize) -> Self { self.add(count.wrapping_neg()) }
    pub const unsafe fn offset(self, count: isize) -> Self { self.add(count as usize) }
    pub const fn wrapping_add(self, count: usize) -> Self { (self as usize).wrapping_add(count.wrapping_mul(mem::bytes_of::<T>())) as *mut T }
    pub const unsafe fn byte_add(self, bytes: usize) -> Self { self.cast::<u8>().add(bytes).cast() }
    pub const unsafe fn byte_sub(self, bytes: usize) -> Self { self.cast::<u8>().sub(bytes).cast() }
    pub const unsafe fn write(self, value: T);
    pub unsafe fn write_volatile(self, value: T) { write(self, value) }
    pub const fn wrapping_sub(self, count: usize) -> Self { self.wrapping_add(count.wrapping_neg()) }
    pub const fn wrapping_offset(self, count: isize) -> Self { self.wrapping_add(count as usize) }
    pub unsafe fn copy_from(self, from: *const T, count: usize) { copy(from, self, count) }
    pub unsafe fn copy_from_nonoverlapping(self, from: *const T, count: usize) { copy_nonoverlapping(from, self, count) }
    pub unsafe fn write_bytes(self, byte: u8, count: usize) { write_bytes(self, byte, count) }
    pub unsafe fn drop_in_place(self);
    pub unsafe fn replace(self, value: T) -> T { replace(self, value) }
    pub unsafe fn swap(self, other: *mut T) { swap(self, other) }
    pub unsafe fn as_mut(self) -> Option<&mut T> { if self.is_null() { None } else { Some(&mut *self) } }
}

#[pointer] #[plain]
pub struct NonNull<T> { value: *mut T }
impl<T> NonNull<T> {
    pub const fn new(value: *mut T) -> Option<Self> { if value.is_null() { None } else { Some(NonNull { value }) } }
    pub const unsafe fn new_unchecked(value: *mut T) -> Self {
        if value.is_null() { mem::misuse("this makes a NonNull of a null pointer") }
        NonNull { value }
    }
    pub const fn dangling() -> Self { NonNull { value: mem::alignment_of::<T>() as *mut T } }
    pub const fn as_ptr(self) -> *mut T { self.value }
    pub const fn cast<U>(self) -> NonNull<U> { NonNull { value: self.value.cast() } }
    pub const unsafe fn as_ref(&self) -> &T { &*self.value }
    pub const unsafe fn as_mut(&mut self) -> &mut T { &mut *self.value }
    pub const unsafe fn add(self, count: usize) -> Self { NonNull { value: self.value.add(count) } }
    pub unsafe fn drop_in_place(self) { drop_in_place(self.value) }
    pub const unsafe fn read(self) -> T { read(self.value) }
    pub const unsafe fn write(self, value: T) { write(self.value, value) }
}
impl<T> Clone for NonNull<T> {
    fn clone(&self) -> Self { NonNull { value: self.value } }
}
impl<T> Copy for NonNull<T> {}
impl<T> PartialEq for NonNull<T> {
    fn eq(&self, other: &Self) -> bool { eq(self.value, other.value) }
}
impl<T> From<&T> for NonNull<T> {
    fn from(place: &T) -> Self { NonNull { value: from_ref(place).cast_mut() } }
}
impl<T> From<&mut T> for NonNull<T> {
    fn from(place: &mut T) -> Self { NonNull { value: place } }
}
impl<T> Debug for NonNull<T> {
    fn fmt(&self, f: &mut Formatter) -> fmt::Result { Debug::fmt(&self.value, f) }
}
