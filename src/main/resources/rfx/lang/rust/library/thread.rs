use atomic::Ordering::*;

pub type Result<T> = result::Result<T, Box<dyn Any + Send>>;

// A result of one word comes back with the join. One that needs dropping is shared with the
// handle, so that whichever lets go of it last drops it. Any other comes back in a box.
pub struct JoinHandle<T> { thread: Thread, shared: Option<Arc<UnsafeCell<Option<T>>>> }
pub type ScopedJoinHandle<T> = JoinHandle<T>;

#[names]
pub fn spawn<F: FnOnce() -> T, T>(work: F) -> JoinHandle<T> {
    may_outlive_main();
    launch(work)
}
// Lowering asks whether this is reached.
fn may_outlive_main() {}
// Both branches of an if are typed, so what few programs need stands in a function of its own.
#[names]
fn launch<F: FnOnce() -> T, T>(work: F) -> JoinHandle<T> {
    if mem::needs_drop::<T>() || mem::reaches("is_finished") { launch_sharing(work) } else {
        let id = threads::start::<F, _>(move || {
            let word = pack(work());
            announce_end();
            finish();
            word
        });
        JoinHandle { thread: started(id), shared: None }
    }
}
#[names]
fn launch_sharing<F: FnOnce() -> T, T>(work: F) -> JoinHandle<T> {
    let shared = Arc::new(UnsafeCell::new(None));
    let theirs = shared.clone();
    let id = threads::start::<F, _>(move || {
        leave(work(), theirs);
        announce_end();
        finish();
    });
    JoinHandle { thread: started(id), shared: Some(shared) }
}
// The process ends with main, so a thread that is still blocked then is no hang.
fn started(id: usize) -> Thread {
    if id > MOST_THREADS && (mem::reaches("take_token") || ends_are_announced()) {
        mem::refuse("a program that parks, or has thread-locals and scopes, may start 1,024 threads")
    }
    threads::detach(id);
    Thread(id)
}
#[fold]
fn leave<T>(result: T, shared: Arc<UnsafeCell<Option<T>>>) { ptr::write(shared.get(), Some(result)) }
#[fold]
fn pack<T>(result: T) -> usize {
    if mem::cells_of::<T>() <= 1 { mem::reinterpret(result) } else { Box::into_raw(Box::new(result)) as usize }
}
impl<T> JoinHandle<T> {
    pub fn join(self) -> Result<T> {
        let word = threads::join(self.thread.0);
        Ok(self.unpack(word))
    }
    #[fold]
    fn unpack(self, word: usize) -> T {
        if mem::needs_drop::<T>() || mem::reaches("is_finished") {
            self.take_shared()
        } else {
            mem::forget(self);
            if mem::cells_of::<T>() <= 1 { mem::reinterpret(word) } else { ptr::read(word as *const T) }
        }
    }
    fn take_shared(self) -> T { (*self.shared.unwrap().get()).take().unwrap() }
    pub fn thread(&self) -> &Thread { &self.thread }
    pub fn is_finished(&self) -> bool { Arc::strong_count(self.shared.as_ref().unwrap()) == 1 }
}

pub struct Builder;
impl Builder {
    pub fn new() -> Builder { Builder }
    pub fn name(self, name: String) -> Builder {
        assert!(!name.as_bytes().contains(&0), "this panics, since a thread's name may hold no zero byte");
        self
    }
    pub fn stack_size(self, bytes: usize) -> Builder { self }
    #[names]
    pub fn spawn<F: FnOnce() -> T, T>(self, work: F) -> result::Result<JoinHandle<T>, fmt::Error> { Ok(spawn(work)) }
    #[names]
    pub fn spawn_scoped<F: FnOnce() -> T, T>(self, scope: &Scope, work: F) -> result::Result<JoinHandle<T>, fmt::Error> { Ok(scope.spawn(work)) }
}

// The owner lists the threads that it starts. Only those that other threads start need the lock.
pub struct Scope { owner: usize, own: UnsafeCell<Vec<Member>>, nested: Cell<bool>, others: Mutex<Vec<Member>> }
struct Member(usize);
pub fn scope<F: FnOnce(&Scope) -> T, T>(work: F) -> T {
    let scope = Scope::open();
    let result = work(&*scope);
    (*scope).close();
    result
}
impl Scope {
    // All zeros are empty lists, and cost no events.
    #[fold]
    fn open() -> *mut Scope {
        let scope = mem::allocate::<Scope>(1, true);
        (*scope).owner = threads::id();
        scope
    }
    #[names]
    pub fn spawn<F: FnOnce() -> T, T>(&self, work: F) -> JoinHandle<T> {
        let owned = self.is_owner();
        let handle = launch(work);
        self.add(Member(handle.thread.0), owned);
        handle
    }
    #[fold]
    fn is_owner(&self) -> bool { self.owner == threads::id() }
    #[fold]
    fn add(&self, member: Member, owned: bool) {
        if owned { return (*self.own.get()).push(member); }
        let mut others = self.others.lock().unwrap();
        if !self.nested.get() { self.nested.set(true) }
        others.push(member);
    }
    #[fold]
    fn close(&self) {
        for member in self.own.value.iter() { member.await_end() }
        if !self.nested.get() { return; }
        for _ in 0..MOST_THREADS {
            let Some(member) = self.others.lock().unwrap().pop() else { return };
            member.await_end();
        }
    }
}
// A scope waits for a thread's work, not for the destructors of its locals, and it parks to wait.
// Where the program can tell neither, a join does the same with fewer events.
fn ends_are_announced() -> bool { mem::reaches("scope") && (mem::reaches("drop_local") || mem::reaches("take_token")) }
static ended: [AtomicBool; MOST_THREADS] = mem::zeroed();
#[fold]
fn announce_end() { if ends_are_announced() { ended[threads::id() - 1].store(true, Release) } }
impl Member {
    fn await_end(&self) {
        if !ends_are_announced() { threads::join(self.0); return; }
        let ended = &ended[self.0 - 1];
        may_park(|| !ended.load(Relaxed));
        while !ended.load(Acquire) {}
    }
}

pub fn yield_now() {}
pub fn sleep(time: Duration) {}
pub fn sleep_ms(time: u32) {}
pub fn panicking() -> bool { false }

#[derive(Clone)]
pub struct Thread(usize);
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct ThreadId(usize);
pub fn current() -> Thread { Thread(threads::id()) }
impl Thread {
    pub fn id(&self) -> ThreadId { ThreadId(self.0) }
    #[fold]
    pub fn unpark(&self) { unparked[self.0 - 1].swap(true, Release); }
}

const MOST_THREADS: usize = 1024;
static unparked: [AtomicBool; MOST_THREADS] = mem::zeroed();
pub fn park() {
    if threads::liberty("WAKE_UP") { return; }
    while !take_token() {}
}
pub fn park_timeout(limit: Duration) { take_token(); }
#[fold]
fn take_token() -> bool { unparked[threads::id() - 1].swap(false, Acquire) }
// What blocks in std may park, and so use up an unpark that was meant for the program's own park.
fn may_park<F: FnOnce() -> bool>(blocks: F) {
    if mem::reaches("take_token") && threads::liberty("USED_TOKEN") {
        threads::assume(blocks());
        threads::assume(unparked[threads::id() - 1].swap(false, Relaxed));
    }
}

include!("locals");
