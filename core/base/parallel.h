#pragma once

#include <memory>

namespace lambdascope {

namespace detail {
void runParts(int count, void (*call)(const void* work, int part), const void* work);
} // namespace detail

/// Calls work(0) … work(count − 1), sharing them with the process's helper threads, and returns
/// when all are done. It allocates nothing and never waits for a helper to become free, so it may
/// be called from any thread and from inside itself. The first exception is rethrown here.
///
/// Choose `count` from the size of the work, not from the number of cores: sums then come out the
/// same on every run.
template <typename Work>
void forEachPart(int count, const Work& work) {
    const auto call = [](const void* erased, int part) {
        (*static_cast<const Work*>(erased))(part);
    };
    detail::runParts(count, call, std::addressof(work));
}

} // namespace lambdascope
