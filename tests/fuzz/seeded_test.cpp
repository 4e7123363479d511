#include "core/base/files.h"
#include "core/base/random.h"
#include "tests/fuzz/targets.h"
#include "tests/support/test.h"

#include <lambdascope/vector.h>

#include <set>

namespace lambdascope {
namespace {

std::vector<std::string> seedsOf(std::string_view target) {
    const std::filesystem::directory_iterator folder(test::sourcePath("tests/fuzz/corpus") /
                                                     target);
    std::vector<std::string> seeds;
    for (const auto& path : std::set<std::filesystem::path>(begin(folder), end(folder))) {
        seeds.push_back(readFile(path, 100'000));
    }
    return seeds;
}

/// Changes a byte, cuts a stretch, or splices in a stretch of `donor`.
void mutate(std::string& bytes, const std::string& donor, Random& random) {
    const std::size_t at = random.index(std::ssize(bytes) + 1);
    const std::size_t length = 1 + random.index(12);
    const Index kind = random.index(4);
    if (kind == 0) {
        bytes.replace(at, 1, 1, static_cast<char>(random.word()));
    } else if (kind == 1) {
        bytes.erase(at, length);
    } else {
        bytes.replace(at, kind == 2 ? 0 : length, donor, random.index(std::ssize(donor)), length);
    }
}

} // namespace

/// The libFuzzer targets, on a fixed sequence of small changes to their seeds.
class SeededFuzzTest : public QObject {
    Q_OBJECT

private slots:
    void parserKeepsItsPromises_data() {
        QTest::addColumn<int>("index");
        for (int index = 0; const fuzz::Target& target : fuzz::targets()) {
            QTest::newRow(std::string(target.name).c_str()) << index++;
        }
    }

    void parserKeepsItsPromises() {
        QFETCH(int, index);
        const fuzz::Target& target = fuzz::targets()[index];
        const std::vector<std::string> seeds = seedsOf(target.name);
        QVERIFY(!seeds.empty());
        QVERIFY(std::ranges::all_of(seeds, target.run));

        constexpr int runs = 2000;
        Random random(1);
        int accepted = 0;
        for (int run = 0; run < runs; ++run) {
            std::string bytes = seeds[run % seeds.size()];
            for (Index changes = 1 + random.index(3); changes > 0; --changes) {
                mutate(bytes, seeds[random.index(std::ssize(seeds))], random);
            }
            const QString broken = test::errorOf([&] { accepted += target.run(bytes) ? 1 : 0; });
            QVERIFY2(
                broken.isEmpty(),
                qPrintable(broken + " on " + QByteArray::fromStdString(bytes).toPercentEncoding()));
        }
        QVERIFY2(accepted > 0 && accepted < runs, "the changes must reach both outcomes");
    }
};

LAMBDASCOPE_TEST(SeededFuzzTest)

} // namespace lambdascope

#include "seeded_test.moc"
