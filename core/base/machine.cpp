#include "core/base/machine.h"

#include "core/base/numbers.h"

#include <algorithm>
#include <fstream>
#include <limits>
#include <memory>
#include <thread>

#ifdef __linux__
#include <sched.h>
#include <sys/mman.h>
#endif

namespace lambdascope {
namespace {

constexpr double unlimitedBytes = std::numeric_limits<double>::infinity();

/// The number after `label` in a file of words, or its first word if the label is empty.
std::optional<double> numberInFile(const std::filesystem::path& path, std::string_view label = {}) {
    std::ifstream file(path);
    std::string word;
    while (word != label && file >> word) {
    }
    return file >> word ? parseNumber(word) : std::nullopt;
}

/// Where one version of control groups keeps its figures.
struct GroupFiles {
    const char* mount;
    const char* limit;
    /// In memory.stat: what is in use, without the cached files that would be given up.
    const char* used;
};

constexpr GroupFiles groupsVersion1{"sys/fs/cgroup/memory", "memory.limit_in_bytes", "total_rss"};
constexpr GroupFiles groupsVersion2{"sys/fs/cgroup", "memory.max", "anon"};

/// A limit on any group above the process's own binds it too: Slurm limits the job, not the task.
void applyGroupLimits(UsableMemory& memory, const std::filesystem::path& root,
                      const GroupFiles& files, std::filesystem::path group) {
    for (bool isTop = false; !isTop; group = group.parent_path()) {
        isTop = group.empty();
        const std::filesystem::path folder = root / files.mount / group;
        const double limit = numberInFile(folder / files.limit).value_or(unlimitedBytes);
        const double used = numberInFile(folder / "memory.stat", files.used).value_or(0);
        memory.total = std::min(memory.total, limit);
        memory.free = std::min(memory.free, std::max(0.0, limit - used));
    }
}

/// Gives the advice for the whole huge pages in the range, if it is large enough to gain.
void adviseHugePages([[maybe_unused]] const void* range, [[maybe_unused]] std::size_t bytes,
                     [[maybe_unused]] bool isFilled) {
#ifdef __linux__
    constexpr std::size_t hugePage = 2U << 20U;
    constexpr int collapse = 25; // MADV_COLLAPSE, from Linux 6.1, which glibc 2.36 does not name.
    void* start = const_cast<void*>(range);
    if (bytes > (isFilled ? 3 : 1) * hugePage &&
        std::align(hugePage, hugePage, start, bytes) != nullptr) {
        ::madvise(start, bytes - bytes % hugePage, isFilled ? collapse : MADV_HUGEPAGE);
    }
#endif
}

} // namespace

void expectHugePages(const void* start, std::size_t bytes) {
    adviseHugePages(start, bytes, false);
}

void moveToHugePages(const void* start, std::size_t bytes) {
    adviseHugePages(start, bytes, true);
}

int usableCores() {
#ifdef __linux__
    if (cpu_set_t allowed; sched_getaffinity(0, sizeof allowed, &allowed) == 0) {
        return CPU_COUNT(&allowed);
    }
#endif
    return std::max(1, static_cast<int>(std::thread::hardware_concurrency()));
}

UsableMemory usableMemory(const std::filesystem::path& root) {
    const auto systemBytes = [&root](std::string_view label) {
        return 1024 * numberInFile(root / "proc/meminfo", label).value_or(unlimitedBytes);
    };
    UsableMemory memory{systemBytes("MemTotal:"), systemBytes("MemAvailable:")};

    // Each line is number:controllers:path, and version 2 names no controllers.
    std::ifstream groups(root / "proc/self/cgroup");
    std::string number;
    std::string controllers;
    std::string path;
    while (std::getline(groups, number, ':') && std::getline(groups, controllers, ':') &&
           std::getline(groups, path)) {
        if (controllers.empty() || controllers.find("memory") != std::string::npos) {
            applyGroupLimits(memory, root, controllers.empty() ? groupsVersion2 : groupsVersion1,
                             std::filesystem::path(path).relative_path());
        }
    }
    return memory;
}

} // namespace lambdascope
