#include "ui/experiment/session/experiment_files.h"

#include "core/base/files.h"
#include "core/data/experiment/metrics.h"
#include "core/data/scoring/model_file.h"
#include "core/data/scoring/predict.h"
#include "core/text/words.h"
#include "ui/widgets/prompts.h"

#include <QFile>
#include <QFileInfo>

namespace lambdascope {
namespace {

constexpr double costlySeconds = 60;

/// Whether the first visible ASCII character is a brace, which sees through a byte-order mark and
/// UTF-16. The header of a gzip file may hold anything.
bool startsLikeJson(const QString& path) {
    QFile file(path);
    if (!QFileInfo(path).isFile() || !file.open(QIODevice::ReadOnly)) {
        return false;
    }
    const QByteArray start = file.read(1024);
    const auto* const first =
        std::find_if(start.begin(), start.end(), [](char c) { return c > ' ' && c <= '~'; });
    return first != start.end() && *first == '{' && !start.startsWith("\x1f\x8b");
}

} // namespace

ExperimentFiles::ExperimentFiles(Session& session, QObject* parent)
    : QObject(parent), session_(session) {
    connect(&reading_, &Job::failed, this, [this](const QString& message) {
        emit failed(tr("Could not open the result."), message);
    });
    connect(&scoring_, &Job::failed, this, [this](const QString& message) {
        emit failed(tr("Could not score the rows."), message);
    });
    connect(&session.race(), &RaceRunner::resultChanged, this, [this] {
        ++revision_;
        setResultName({});
    });
}

bool ExperimentFiles::holdsCostlyResult() const {
    const std::optional<SavedResult>& result = session_.race().result();
    if (!result || !resultName_.isEmpty()) {
        return false;
    }
    double seconds = 0;
    for (const Run& run : result->race.runs) {
        seconds += run.seconds;
    }
    return seconds > costlySeconds;
}

bool ExperimentFiles::holdsTypedConstraints() const {
    const ConstraintText& written = session_.writtenConstraints();
    return written.file.empty() && !written.text.empty() && written.text != savedConstraints_;
}

ConstraintText ExperimentFiles::unsavedConstraints() const {
    return draft_.text.empty() && holdsTypedConstraints() ? session_.writtenConstraints() : draft_;
}

void ExperimentFiles::setDraft(ConstraintText draft) {
    draft_ = std::move(draft);
    emit changed();
}

void ExperimentFiles::open(const QString& path) {
    const auto work = [path](const Progress&) {
        return startsLikeJson(path) ? std::optional(loadResult(toPath(path))) : std::nullopt;
    };
    reading_.start(work, [this, path](std::optional<SavedResult> result) {
        if (!result) {
            emit dataFound(path);
            return;
        }
        savedConstraints_ = result->problem.spec.constraints.text;
        if (result->race.runs.empty() && result->problem.spec.random.count == 0) {
            emit modelFound();
        }
        session_.adopt(std::move(*result), toPath(path).parent_path());
        setResultName(QFileInfo(path).fileName());
        emit fileUsed(path);
    });
}

void ExperimentFiles::overlay(const QStringList& paths) {
    const auto work = [paths, shown = session_.race().result()](const Progress& progress) {
        std::vector<NamedResult> results;
        if (shown) {
            results.push_back({"the result on show", *shown});
        }
        for (const QString& path : paths) {
            progress.report("Reading results");
            results.push_back({toPath(path).string(), loadResult(toPath(path))});
        }
        return mergeResults(results);
    };
    reading_.start(work, [this, folder = toPath(paths.value(0)).parent_path()](SavedResult merged) {
        session_.adopt(std::move(merged), folder);
    });
}

void ExperimentFiles::saveResult(const QString& path, SavedResult result,
                                 std::function<void()> then) {
    const auto saved = [this, path, revision = revision_, hasRace = !result.race.runs.empty(),
                        constraints = result.problem.spec.constraints.text,
                        then = std::move(then)] {
        savedConstraints_ = constraints;
        const bool holdsAllOnShow = revision == revision_ && (hasRace || !session_.race().result());
        setResultName(holdsAllOnShow ? QFileInfo(path).fileName() : resultName_);
        emit fileUsed(path);
        if (then) {
            then();
        }
    };
    write(
        path, [result = std::move(result)] { return formatResult(result); }, saved);
}

void ExperimentFiles::saveWeights(const QString& path, Vector weights) {
    if (const auto& solved = session_.solved()) {
        write(path,
              [solved, weights = std::move(weights)] { return scoringCsv(solved->data, weights); });
    }
}

void ExperimentFiles::savePredictions(const QString& path, Vector weights,
                                      std::shared_ptr<const Dataset> rows) {
    write(path, [rows = std::move(rows), weights = std::move(weights)] {
        return predictionsCsv(*rows, weights);
    });
}

void ExperimentFiles::scoreFile(const QString& path, const QString& rows,
                                std::variant<QString, Vector> model) {
    const auto work = [file = toPath(path), data = DataSpec{toPath(rows).string()},
                       model = std::move(model),
                       solved = session_.solved()](const Progress& progress) {
        const auto* const saved = std::get_if<QString>(&model);
        std::vector inputs =
            solved ? inputFiles(solved->record.spec) : std::vector<std::filesystem::path>();
        inputs.insert(inputs.end(), {data.source, toPath(saved != nullptr ? *saved : "")});
        requireNotAnInput(file, inputs);
        const Source source =
            saved != nullptr
                ? Source(toPath(*saved))
                : Source("the model", scoringCsv(solved->data, std::get<Vector>(model)));
        const SavedModel read = readModel(source, progress);
        ScoringReport report;
        writeFileAtomically(
            file, [&](const ByteSink& csv) { report = scoreRows(read, data, {csv}, progress); });
        return report;
    };
    scoring_.start(work, [this, path](const ScoringReport& report) {
        QString text =
            tr("Scored %1 into %2.").arg(QString::fromStdString(counted(report.rows, "row")), path);
        QStringList warnings;
        for (const Notice& notice : report.notices) {
            const QString sentence = QString::fromStdString(notice.text) + '.';
            if (notice.isWarning) {
                warnings.append(sentence);
            } else {
                text += ' ' + sentence;
            }
        }
        emit noticed(text);
        if (!warnings.isEmpty()) {
            emit failed(tr("The rows are scored, but some are in doubt."), warnings.join('\n'));
        }
    });
}

void ExperimentFiles::saveTypedConstraints(const QString& path, std::function<void()> then) {
    const ConstraintText& typed = session_.writtenConstraints();
    const auto saved = [this, text = typed.text, then = std::move(then)] {
        savedConstraints_ = text;
        emit changed();
        then();
    };
    write(
        path, [typed] { return unitsComment(typed.units) + '\n' + typed.text; }, saved);
}

void ExperimentFiles::saveConstraints(const QString& path) {
    if (const auto& solved = session_.solved()) {
        write(path, [solved] {
            return formatConstraints(*solved->problem.constraints, *solved->data.dataset);
        });
    }
}

void ExperimentFiles::write(const QString& path, std::function<std::string()> text,
                            std::function<void()> then) {
    auto* job = new Job(this);
    connect(job, &Job::failed, this, [this, job](const QString& message) {
        job->deleteLater();
        emit failed(tr("Could not save the file."), message);
    });
    emit noticed(tr("Saving %1…").arg(path));
    const auto& solved = session_.solved();
    // It does not heed a stop, so that closing the window just after Save still saves.
    const auto work = [file = toPath(path), text = std::move(text),
                       inputs = solved ? inputFiles(solved->record.spec)
                                       : std::vector<std::filesystem::path>()](const Progress&) {
        requireNotAnInput(file, inputs);
        writeFileAtomically(file, text());
    };
    job->start(work, [this, job, path, then = std::move(then)] {
        job->deleteLater();
        emit noticed(tr("Saved %1").arg(path));
        if (then) {
            then();
        }
    });
}

void ExperimentFiles::setResultName(const QString& name) {
    resultName_ = name;
    emit changed();
}

} // namespace lambdascope
