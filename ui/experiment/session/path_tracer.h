#pragma once

#include "core/experiment/data_path.h"
#include "ui/experiment/session/relay.h"
#include "ui/experiment/session/session.h"

namespace lambdascope {

/// Follows a session with xλ* at its λ and, on request, the whole path.
class PathTracer : public QObject {
    Q_OBJECT

public:
    explicit PathTracer(Session& session, QObject* parent = nullptr);

    /// It grows while it is traced.
    const DataPath& path() const { return path_; }
    bool isComplete() const { return path_.constants.has_value(); }
    /// xλ* at the session's λ, or while that moves, at a recent one.
    const std::optional<PenaltyPoint>& point() const { return point_; }

    /// Starts on the path, unless it is complete or under way.
    void trace();

    Job& pathJob() { return pathJob_; }
    Job& pointJob() { return pointJob_; }

signals:
    void pathChanged();
    void pointChanged();

private:
    void forget();
    void followLambda();

    Session& session_;
    DataPath path_;
    std::optional<PenaltyPoint> point_;
    std::optional<double> requestedLambda_;
    std::shared_ptr<Relay<DataPath>> partialPaths_;
    Job pathJob_;
    Job pointJob_;
};

} // namespace lambdascope
