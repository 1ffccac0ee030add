// A key is the same in every thread, and finds the slot of the thread that uses it.
pub struct LocalKey<T> { make: fn() -> T, slot: fn() -> &LocalSlot<T> }
// The value is on the heap, so that a pointer to it dangles once its thread has ended.
pub struct LocalSlot<T> { value: Cell<*mut T>, dropped: Cell<bool> }
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct AccessError;
// For thread_local!.
pub const fn local_key<T>(make: fn() -> T, slot: fn() -> &LocalSlot<T>) -> LocalKey<T> { LocalKey { make, slot } }
pub const fn local_slot<T>() -> LocalSlot<T> { LocalSlot { value: Cell::new(ptr::null_mut()), dropped: Cell::new(false) } }

#[thread_local]
static destructors: UnsafeCell<Vec<(*const u8, fn(*const u8))>> = UnsafeCell::new(Vec::new());
#[thread_local]
static places: UnsafeCell<Vec<*mut u8>> = UnsafeCell::new(Vec::new());
fn drop_local<T>(place: *const u8) {
    let slot = &*(place as *const LocalSlot<T>);
    slot.dropped.set(true);
    ptr::drop_in_place(slot.value.get());
}
fn finish() {
    if mem::reaches("drop_local") { drop_locals() }
    if mem::reaches("make_room") { free_locals() }
}
// In any order.
fn drop_locals() {
    let left = &mut *destructors.get();
    while let Some(mut next) = left.pop() {
        for other in left.iter_mut() {
            if threads::liberty("DROP_ORDER") { mem::swap(&mut next, other); break; }
        }
        (next.1)(next.0)
    }
}
fn free_locals() { for place in (*places.get()).iter() { mem::release(*place) } }

impl<T> LocalSlot<T> {
    fn is_empty(&self) -> bool { self.value.get().is_null() }
    // An initialiser may have used its own key.
    fn fill(&self, value: T) {
        if self.is_empty() { ptr::write(self.make_room(), value) } else { ptr::replace(self.value.get(), value); }
    }
    fn make_room(&self) -> *mut T {
        let place = mem::allocate::<T>(1, false);
        self.value.set(place);
        (*places.get()).push(place as *mut u8);
        if mem::needs_drop::<T>() { (*destructors.get()).push((self as *const Self as *const u8, drop_local::<T>)) }
        place
    }
}
impl<T> LocalKey<T> {
    pub fn try_with<F: FnOnce(&T) -> R, R>(&self, work: F) -> result::Result<R, AccessError> {
        let slot = (self.slot)();
        if slot.dropped.get() { return Err(AccessError); }
        if slot.is_empty() { slot.fill((self.make)()) }
        Ok(work(&*slot.value.get()))
    }
    pub fn with<F: FnOnce(&T) -> R, R>(&self, work: F) -> R {
        match self.try_with(work) { Ok(result) => result, _ => panic!("this panics, since the thread-local has been dropped") }
    }
    // Setting a local that has no value yet spares its initialiser.
    fn set_with<V>(&self, value: V, wrap: fn(V) -> T, set: fn(&T, V)) {
        let slot = (self.slot)();
        if !slot.dropped.get() && slot.is_empty() { slot.fill(wrap(value)) } else { self.with(|cell| set(cell, value)) }
    }
}
impl<T> LocalKey<Cell<T>> {
    pub fn get(&self) -> T { self.with(|cell| cell.get()) }
    pub fn set(&self, value: T) { self.set_with(value, Cell::new, Cell::set) }
    pub fn replace(&self, value: T) -> T { self.with(|cell| cell.replace(value)) }
    pub fn take(&self) -> T where T: Default { self.with(|cell| cell.take()) }
}
impl<T> LocalKey<RefCell<T>> {
    pub fn set(&self, value: T) { self.set_with(value, RefCell::new, |cell, value| *cell.borrow_mut() = value) }
    pub fn take(&self) -> T where T: Default { self.with(|cell| cell.take()) }
    pub fn with_borrow<F: FnOnce(&T) -> R, R>(&self, work: F) -> R { self.with(|cell| work(&*cell.borrow())) }
    pub fn with_borrow_mut<F: FnOnce(&mut T) -> R, R>(&self, work: F) -> R { self.with(|cell| work(&mut *cell.borrow_mut())) }
}
