#include "ui/experiment/sheets/captions.h"

#include "core/solver/race/curves.h"
#include "ui/paint/markup.h"

#include <algorithm>

namespace lambdascope {
namespace {

QString constraintsCaption(const ProblemRecord& problem) {
    const RandomConstraintOptions& random = problem.spec.random;
    QStringList parts;
    if (random.count > 0) {
        parts.append(QString("%1 random linear constraints (%2% equalities, seed %3)")
                         .arg(random.count)
                         .arg(100 * random.equalityShare)
                         .arg(random.seed));
    }
    if (const Index written = problem.m - random.count; written > 0) {
        const std::filesystem::path file = problem.spec.constraints.file;
        const QString origin =
            file.empty() ? "typed in"
                         : "from " + literalMarkup(QString::fromStdString(file.filename()));
        parts.append(
            QString("%1 constraint%2 %3").arg(written).arg(written == 1 ? "" : "s", origin));
    }
    return parts.isEmpty() ? "no constraints" : parts.join(" and ");
}

/// Overlaid results need not share their settings, so the seeds are read from the runs.
QString seedsCaption(const RaceResult& race) {
    std::size_t repeats = 0;
    for (const RunGroup& group : groupRuns(race)) {
        repeats = std::max(repeats, group.runs.size());
    }
    if (repeats > 1) {
        return QString("median and range over %1 seeds").arg(repeats);
    }
    const auto [least, most] = std::ranges::minmax_element(race.runs, {}, &Run::seed);
    if (race.runs.empty() || least->seed != most->seed) {
        return "one run each";
    }
    return QString("one run each, with seed %1").arg(least->seed);
}

} // namespace

QString problemTitle(const QString& subject, const ProblemRecord& problem) {
    return subject + " on " + literalMarkup(QString::fromStdString(problem.spec.data.title())) +
           QString(", m = %1").arg(problem.m);
}

QString dataCaption(const ProblemRecord& problem) {
    const ImportOptions& options = problem.spec.data.options;
    QString caption =
        QString("%1 regression with n = %2, d = %3, μ = %4")
            .arg(QString::fromUtf8(options.loss != nullptr ? options.loss->title : "A"))
            .arg(problem.n)
            .arg(problem.d)
            .arg(problem.spec.l2      ? numberMarkup(*problem.spec.l2)
                 : options.rowWeights ? "1/Σw"
                                      : "1/n");
    if (options.rowWeights) {
        caption +=
            ", rows weighted by " + literalMarkup(QString::fromStdString(*options.rowWeights));
    }
    if (options.exposure) {
        caption += ", exposure from " + literalMarkup(QString::fromStdString(*options.exposure));
    }
    if (options.scaling == Scaling::MaxAbs) {
        caption += ", features scaled to ±1";
    } else if (options.scaling != Scaling::None) {
        caption += options.scaling == Scaling::Standard ? ", standardised features"
                                                        : ", standardised numbers";
    }
    if (options.intercept) {
        caption += options.interceptHasRidge ? ", an intercept" : ", a free intercept";
    }
    return caption;
}

QString predictionName(const LoadedData& data) {
    const auto nameOf = [&](ColumnRole role) {
        return literalMarkup(QString::fromStdString(data.report.columnsInRole(role).front()));
    };
    if (data.dataset->loss->hasClasses()) {
        return "probability";
    }
    return nameOf(ColumnRole::Label) +
           (data.spec.options.exposure ? " per " + nameOf(ColumnRole::Exposure) : "");
}

QString scoreName(const LoadedData& data) {
    const Link link = data.dataset->loss->link;
    if (link == Link::Logit) {
        return "log-odds";
    }
    const std::string label = data.report.columnsInRole(ColumnRole::Label).front();
    return (link == Link::Logarithm ? "log " : "") + literalMarkup(QString::fromStdString(label));
}

QString problemCaption(const ProblemRecord& problem) {
    return dataCaption(problem) + "; " + constraintsCaption(problem) + '.';
}

QString raceCaption(const RaceResult& race) {
    const RaceSettings& settings = race.settings;
    QString caption = QString("Budget %1 %2 a method")
                          .arg(numberMarkup(settings.budget.amount),
                               settings.budget.unit == BudgetUnit::Seconds ? "s" : "passes");
    if (settings.target && race.optimum) {
        caption +=
            ", or until ‖x − x^{*}‖^{2} ≤ " + numberMarkup(*settings.target) + " ‖x^{*}‖^{2}";
    }
    if (settings.tune) {
        caption += "; steps tuned off the clock";
    }
    return caption + "; " + seedsCaption(race) + '.';
}

} // namespace lambdascope
