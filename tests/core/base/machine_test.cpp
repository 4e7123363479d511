#include "core/base/files.h"
#include "core/base/machine.h"
#include "tests/support/test.h"

#include <QTemporaryDir>

#include <map>
#include <thread>

#include <sched.h>

namespace lambdascope {
namespace {

/// The memory of a machine of 8 GiB, half of it free, that also has these files.
UsableMemory memoryWith(std::map<std::string, std::string> files) {
    const QTemporaryDir folder;
    const std::filesystem::path root = folder.path().toStdString();
    files["proc/meminfo"] = "MemTotal: 8388608 kB\nMemFree: 1 kB\nMemAvailable: 4194304 kB\n";
    for (const auto& [name, text] : files) {
        std::filesystem::create_directories((root / name).parent_path());
        writeFileAtomically(root / name, text);
    }
    return usableMemory(root);
}

} // namespace

class MachineTest : public QObject {
    Q_OBJECT

private slots:
    void withoutALimitTheSystemDecides() {
        const UsableMemory memory =
            memoryWith({{"proc/self/cgroup", "0::/\n"}, {"sys/fs/cgroup/memory.max", "max\n"}});
        QCOMPARE(memory.total, 8.0 * (1 << 30));
        QCOMPARE(memory.free, 4.0 * (1 << 30));
    }

    void aJobsLimitBindsItsTask() {
        const UsableMemory memory =
            memoryWith({{"proc/self/cgroup", "0::/slurm/job_7/task_0\n"},
                        {"sys/fs/cgroup/slurm/job_7/task_0/memory.max", "max\n"},
                        {"sys/fs/cgroup/slurm/job_7/memory.max", "5000\n"},
                        {"sys/fs/cgroup/slurm/job_7/memory.stat", "anon 1000\n"}});
        QCOMPARE(memory.total, 5000.0);
        QCOMPARE(memory.free, 4000.0);
    }

    void theFirstVersionOfControlGroupsIsRead() {
        const UsableMemory memory =
            memoryWith({{"proc/self/cgroup", "5:cpu,cpuacct:/other\n4:memory:/job\n"},
                        {"sys/fs/cgroup/memory/other/memory.limit_in_bytes", "10\n"},
                        {"sys/fs/cgroup/memory/job/memory.limit_in_bytes", "3000\n"},
                        {"sys/fs/cgroup/memory/job/memory.stat", "rss 5\ntotal_rss 500\n"}});
        QCOMPARE(memory.free, 2500.0);
    }

    void affinityLimitsTheCores() {
        int cores = 0;
        std::thread([&cores] {
            cpu_set_t one{};
            CPU_SET(sched_getcpu(), &one);
            cores = sched_setaffinity(0, sizeof one, &one) == 0 ? usableCores() : -1;
        }).join();
        QCOMPARE(cores, 1);
    }
};

LAMBDASCOPE_TEST(MachineTest)

} // namespace lambdascope

#include "machine_test.moc"
