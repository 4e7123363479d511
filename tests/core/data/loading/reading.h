#pragma once

#include "core/data/loading/load_data.h"
#include "tests/support/test.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

Q_DECLARE_METATYPE(lambdascope::ImportOptions)

namespace lambdascope::test {

/// The options that `edit` makes of the defaults.
template <typename Edit>
ImportOptions optionsWith(const Edit& edit) {
    ImportOptions options;
    edit(options);
    return options;
}

struct Reading {
    /// The features' names, then each row with its label, as in "a,b | + 1 0 | - 0 2.5".
    /// Or the error, for a file named f.
    QString outcome;
    QString notices;
};

inline Reading readBytes(const QByteArray& bytes, const ImportOptions& options = {}) {
    ImportReport report;
    Dataset data;
    const QString error =
        errorOf([&] { data = readDataset(Source("f", bytes.toStdString()), options, report); });
    std::string text;
    for (Index column = 0; column < data.features.cols(); ++column) {
        text += data.featureName(column);
        text += column + 1 < data.features.cols() ? "," : "";
    }
    for (Index i = 0; i < data.features.rows(); ++i) {
        Vector row = Vector::Zero(data.features.cols());
        addScaled(data.features.row(i), 1, row);
        text += fmt::format(" | {} {}", data.labels[i] > 0 ? '+' : '-',
                            fmt::join(row.data(), row.data() + row.size(), " "));
    }
    QString notices;
    for (const Notice& notice : report.notices) {
        notices += QString::fromStdString(notice.forCommandLine()) + '\n';
    }
    return {error + QString::fromStdString(text), notices};
}

inline void addReadingColumns() {
    QTest::addColumn<QByteArray>("bytes");
    QTest::addColumn<QString>("outcome");
    QTest::addColumn<QString>("notice");
    QTest::addColumn<ImportOptions>("options");
}

inline void addReading(const char* name, const QByteArray& bytes, const QString& outcome,
                       const QString& notice = {}, const ImportOptions& options = {}) {
    QTest::newRow(name) << bytes << outcome << notice << options;
}

/// Data must be exactly as expected; an error need only start so.
inline void checkReading() {
    QFETCH(QByteArray, bytes);
    QFETCH(QString, outcome);
    QFETCH(QString, notice);
    QFETCH(ImportOptions, options);
    const Reading reading = readBytes(bytes, options);
    QCOMPARE(outcome.startsWith("f:") ? reading.outcome.left(outcome.size()) : reading.outcome,
             outcome);
    VERIFY_CONTAINS(reading.notices, notice);
}

} // namespace lambdascope::test
