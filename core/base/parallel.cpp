#include "core/base/parallel.h"

#include "core/base/machine.h"

#include <algorithm>
#include <atomic>
#include <chrono>
#include <condition_variable>
#include <exception>
#include <mutex>
#include <thread>
#include <vector>

namespace lambdascope::detail {
namespace {

/// The parts of one call, which any number of threads take in turn.
struct Batch {
    int count;
    void (*call)(const void*, int);
    const void* work;
    std::atomic<int> next = 0;
    std::atomic<int> helpersAtWork = 0;
    std::once_flag failed = {};
    std::exception_ptr failure = nullptr;

    void drain() {
        for (int part = next++; part < count; part = next++) {
            try {
                call(work, part);
            } catch (...) {
                next = count;
                std::call_once(failed, [this] { failure = std::current_exception(); });
            }
        }
    }
};

/// Threads that join in on the newest batch.
class Helpers {
public:
    Helpers() {
        const int cores = std::min(usableCores(), 8);
        for (int i = 1; i < cores; ++i) {
            threads_.emplace_back([this](const std::stop_token& stop) { serve(stop); });
        }
    }

    /// Offers the batch, works on it too, and returns once no helper touches it.
    void share(Batch& batch) {
        {
            const std::scoped_lock lock(mutex_);
            offered_ = &batch;
        }
        wake_.notify_all();
        batch.drain();
        withdraw(&batch);
        while (batch.helpersAtWork > 0) {
            std::this_thread::yield();
        }
    }

private:
    void withdraw(Batch* batch) {
        const std::scoped_lock lock(mutex_);
        if (offered_ == batch) {
            offered_ = nullptr;
        }
    }

    /// Batches tend to come in quick runs, and waking a thread costs as much as a small batch.
    void lingerForOffer() const {
        const auto until = std::chrono::steady_clock::now() + std::chrono::microseconds(100);
        while (offered_ == nullptr && std::chrono::steady_clock::now() < until) {
            std::this_thread::yield();
        }
    }

    void serve(const std::stop_token& stop) {
        while (true) {
            lingerForOffer();
            std::unique_lock lock(mutex_);
            if (!wake_.wait(lock, stop, [this] { return offered_ != nullptr; })) {
                return;
            }
            Batch* const batch = offered_;
            ++batch->helpersAtWork;
            lock.unlock();
            batch->drain();
            withdraw(batch);
            --batch->helpersAtWork;
        }
    }

    std::mutex mutex_;
    std::condition_variable_any wake_;
    std::atomic<Batch*> offered_ = nullptr;
    std::vector<std::jthread> threads_;
};

} // namespace

void runParts(int count, void (*call)(const void*, int), const void* work) {
    if (count == 1) {
        call(work, 0);
        return;
    }
    Batch batch{count, call, work};
    // Never destroyed: background work may still be unwinding while the process exits.
    static auto* const helpers = new Helpers;
    helpers->share(batch);
    if (batch.failure) {
        std::rethrow_exception(batch.failure);
    }
}

} // namespace lambdascope::detail
