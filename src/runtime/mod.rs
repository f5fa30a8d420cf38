//! What long calls share: jobs, threads, estimates and caches.

pub mod cost;
pub mod job;
pub mod memo;
pub mod pool;
pub mod stack;
