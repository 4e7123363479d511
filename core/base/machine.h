#pragma once

#include <filesystem>

// What the process may use of the machine, which a container or a batch system can limit.

namespace lambdascope {

/// The cores that the process may run on: at least 1.
int usableCores();

/// In bytes. Infinite where nothing is known.
struct UsableMemory {
    double total;
    double free; ///< What can still be had without swapping.
};

/// The least of the system's memory and the limits of the process's control groups, of either
/// version. `root` holds the folders proc and sys.
UsableMemory usableMemory(const std::filesystem::path& root = "/");

// These two are only advice: where the system cannot follow it, nothing changes.

/// For memory that is about to be filled. The first touch of each small page costs a fault.
void expectHugePages(const void* start, std::size_t bytes);
/// For memory that is filled already.
void moveToHugePages(const void* start, std::size_t bytes);

} // namespace lambdascope
