#pragma once

#include "core/data/experiment/data_path.h"
#include "ui/experiment/session/relay.h"
#include "ui/experiment/session/session.h"

namespace lambdascope {

/// Follows a session with xλ* at its λ and, on request, the whole path.
class PathTracer : public QObject {
    Q_OBJECT

public:
    PathTracer(Session& session, PathPurpose purpose, QObject* parent = nullptr);

    /// It grows while it is traced.
    const DataPath& path() const { return path_; }
    /// xλ* at the session's λ, or while that moves, at a recent one. Null before the first.
    const DataPointPtr& point() const { return point_; }

    /// Starts on the path, unless it is complete or under way.
    void trace();
    /// Whether the point follows λ, as it does at first.
    void setFollowing(bool follows);

    Job& pathJob() { return pathJob_; }
    Job& pointJob() { return pointJob_; }

signals:
    void pathChanged();
    void pointChanged();

private:
    void forget();
    void followLambda();

    Session& session_;
    PathPurpose purpose_;
    bool follows_ = true;
    DataPath path_;
    DataPointPtr point_;
    std::optional<double> requestedLambda_;
    std::shared_ptr<Relay<DataPath>> partialPaths_;
    Job pathJob_;
    Job pointJob_;
};

} // namespace lambdascope
