#pragma once

#include <cstddef>
#include <functional>

namespace mesher {

/// How many threads may work at once.
size_t worker_count();

/// Calls `work(worker, job)` for each job below `jobs`, starting them in order. No two calls with one
/// `worker` overlap, and it is below `worker_count()`. After an exception no more jobs start, and that of the
/// earliest job is passed on, so that an error does not depend on timing.
void run_jobs(size_t jobs, const std::function<void(size_t worker, size_t job)>& work);

}  // namespace mesher
