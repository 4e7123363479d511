#pragma once

#include <functional>
#include <memory>

namespace lambdascope {

namespace detail {
class Batch;
void runParts(int count, void (*call)(const void* work, int part), const void* work);

/// Calls a `Work` whose type a batch has forgotten.
template <typename Work>
void callPart(const void* work, int part) {
    (*static_cast<const Work*>(work))(part);
}
} // namespace detail

/// Calls work(0) … work(count − 1), sharing them with the process's helper threads, and returns
/// when all are done. It allocates nothing and never waits for a helper to become free, so it may
/// be called from any thread and from inside itself. The first exception is rethrown here.
///
/// Choose `count` from the size of the work, not from the number of cores: sums then come out the
/// same on every run.
template <typename Work>
void forEachPart(int count, const Work& work) {
    detail::runParts(count, detail::callPart<Work>, std::addressof(work));
}

/// forEachPart in the background: helper threads call work(0) … work(count − 1) while the owner
/// gets on with something else, and the owner does what is left when it needs the result. Only
/// making an errand allocates.
class Errand {
public:
    Errand(int count, std::function<void(int)> work);
    Errand(const Errand&) = delete;
    Errand& operator=(const Errand&) = delete;
    /// Waits for the helpers that are at work on it.
    ~Errand();

    /// It must be new or finished.
    void start();
    /// Returns when the work is done, and rethrows its first exception.
    void finish();

private:
    std::function<void(int)> work_;
    std::unique_ptr<detail::Batch> batch_;
};

} // namespace lambdascope
