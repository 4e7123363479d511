#pragma once

#include <QTest>

#include <cmath>
#include <filesystem>
#include <functional>
#include <memory>
#include <string>

namespace lambdascope::test {

/// Files a Qt Test class under the name of its source file, which is how CTest asks for it.
bool registerTest(const char* sourceFile, std::function<std::unique_ptr<QObject>()> make);

/// A path inside the project's source tree.
std::filesystem::path sourcePath(const std::string& relative);

/// A path inside ../shared/data, the real data sets that the project may not carry.
std::filesystem::path sharedDataPath(const std::string& relative = "");

/// The message of the exception that `work` throws, or nothing if it throws none.
QString errorOf(const std::function<void()>& work);

/// Makes CTest show the file's tests as skipped, unless one of them fails.
void noteSkip();

struct ProgramOutput {
    int status = 0;
    QString out;
    QString err;
};

/// Runs the built `lambdascope` with no display.
ProgramOutput runProgram(const QStringList& arguments, const QString& folder = {});

} // namespace lambdascope::test

#define LAMBDASCOPE_TEST(Class)                                                                    \
    const bool registered##Class =                                                                 \
        lambdascope::test::registerTest(__FILE__, [] { return std::make_unique<Class>(); });

#define SKIP_UNLESS(condition, reason)                                                             \
    if (!(condition)) {                                                                            \
        lambdascope::test::noteSkip();                                                             \
        QSKIP(reason);                                                                             \
    }

#define SKIP_WITHOUT_SHARED_DATA()                                                                 \
    SKIP_UNLESS(std::filesystem::exists(lambdascope::test::sharedDataPath()),                      \
                "the real data sets are not in ../shared/data")

/// Passes when |actual − expected| ≤ tolerance, and so never for NaN.
#define COMPARE_NEAR(actual, expected, tolerance)                                                  \
    QVERIFY2(std::abs((actual) - (expected)) <= (tolerance),                                       \
             qPrintable(QString::asprintf("%.17g, not %.17g", double(actual), double(expected))))

#define VERIFY_CONTAINS(text, part)                                                                \
    do {                                                                                           \
        const QString& searchedText = text;                                                        \
        QVERIFY2(searchedText.contains(part), qPrintable(searchedText));                           \
    } while (false)
