#pragma once

#include <exception>

/// Compiles a function for AVX-512, for AVX2 and for any x86-64, and picks one when the program
/// loads. Put it on the definition of a free function with plain loops; whatever that calls is
/// inlined into each version. The sanitizers cannot start before the choice is made, and Clang 14
/// does not know these levels, so those builds get the plain version.
/// Such a function must not throw: GCC assumes that it cannot, and the program would end.
#if !defined(__x86_64__) || defined(__clang__) || defined(__SANITIZE_THREAD__) ||                  \
    defined(__SANITIZE_ADDRESS__)
#define LAMBDASCOPE_VECTORISED
#elif __GNUC__ >= 12
#define LAMBDASCOPE_VECTORISED                                                                     \
    __attribute__((flatten, target_clones("arch=x86-64-v4", "arch=x86-64-v3", "default")))
#else
// GCC 11 can choose by a single feature, but not by a level.
#define LAMBDASCOPE_VECTORISED __attribute__((flatten, target_clones("avx512f", "avx2", "default")))
#endif

namespace lambdascope {

namespace detail {
template <typename Loop>
LAMBDASCOPE_VECTORISED void runClone(const Loop& loop, std::exception_ptr& failure) noexcept {
    try {
        loop();
    } catch (...) {
        failure = std::current_exception();
    }
}
} // namespace detail

/// Runs `loop`, with all that it inlines, in the best instruction set of this processor. Unlike a
/// plain vectorised function, it may throw.
template <typename Loop>
void runVectorised(const Loop& loop) {
    std::exception_ptr failure;
    detail::runClone(loop, failure);
    if (failure) {
        std::rethrow_exception(failure);
    }
}

} // namespace lambdascope
