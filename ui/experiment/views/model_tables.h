#pragma once

#include "core/data/experiment/data_path.h"

#include <QWidget>

class QLabel;

namespace lambdascope {

class ReportTable;

/// The model in numbers: how well it predicts, the constraints that bind, and its weights, each
/// at the slider's λ, at x* and with no constraints.
class ModelTables : public QWidget {
    Q_OBJECT

public:
    struct Subject {
        std::shared_ptr<const SolvedProblem> solved;
        std::shared_ptr<const ModelReport> report;
        DataPointPtr point; ///< May be null.
    };

    ModelTables();

    void showModel(const Subject& subject);

private:
    void showMetrics(const Subject& subject);
    void showBinding(const Subject& subject);
    void showWeights(const Subject& subject);

    QLabel* caution_;
    ReportTable* metrics_;
    QLabel* noBinding_;
    ReportTable* binding_;
    ReportTable* weights_;
};

} // namespace lambdascope
