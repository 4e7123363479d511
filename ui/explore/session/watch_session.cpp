#include "ui/explore/session/watch_session.h"

namespace lambdascope {

WatchSession::WatchSession() {
    connect(&job_, &Job::failed, this, [this](const QString& message) {
        setPlaying(false);
        emit failed(message);
    });
    connect(&ticks_, &QTimer::timeout, this, [this] {
        owedSteps_ = stepsPerTick_;
        takeOwedSteps();
    });
}

void WatchSession::setScene(const CompiledScenePtr& scene, Point start) {
    if (scene != scene_ || start != start_) {
        scene_ = scene;
        start_ = start;
        rewind();
    }
}

void WatchSession::setLambda(double lambda) {
    lambda_ = lambda;
    const auto usesLambda = [](const MethodChoice& choice) {
        return checkChoice(choice).hasFixedLambda();
    };
    if (watch_ && std::ranges::any_of(choices_, usesLambda)) {
        rewind();
    }
}

void WatchSession::setChoices(std::vector<MethodChoice> choices) {
    choices_ = std::move(choices);
    rewind();
}

void WatchSession::setStepsPerSecond(int rate) {
    constexpr int mostTicksPerSecond = 30;
    stepsPerTick_ = std::max(1, rate / mostTicksPerSecond);
    ticks_.setInterval(1000 * stepsPerTick_ / rate);
}

void WatchSession::setPlaying(bool playing) {
    if (playing == isPlaying()) {
        return;
    }
    if (playing) {
        if (isOver()) {
            rewind();
        }
        ticks_.start();
    } else {
        ticks_.stop();
    }
    emit playingChanged(playing);
}

void WatchSession::step(int count) {
    setPlaying(false);
    owedSteps_ += count;
    takeOwedSteps();
}

void WatchSession::rewind() {
    job_.cancel();
    watch_.reset();
    owedSteps_ = 0;
    tracks_.assign(choices_.size(), {});
    emit tracksChanged();
}

int WatchSession::stepCount() const {
    std::size_t most = 0;
    for (const Track& track : tracks_) {
        most = std::max(most, track.steps.size());
    }
    return static_cast<int>(most);
}

bool WatchSession::isOver() const {
    return stepCount() >= maxSteps ||
           std::ranges::none_of(tracks_, [](const Track& track) { return track.ending.empty(); });
}

void WatchSession::takeOwedSteps() {
    if (isOver()) {
        setPlaying(false);
        return;
    }
    if (job_.isBusy() || owedSteps_ == 0) {
        return;
    }
    if (!watch_) {
        watch_ = std::make_shared<Watch>(scene_, choices_, start_, lambda_);
    }
    const int count = std::min(std::exchange(owedSteps_, 0), maxSteps - stepCount());
    const auto work = [watch = watch_, count](const Progress& progress) {
        return watch->advance(count, progress);
    };
    job_.start(work, [this](const std::vector<Track>& news) {
        for (std::size_t i = 0; i < news.size(); ++i) {
            std::ranges::copy(news[i].steps, std::back_inserter(tracks_[i].steps));
            tracks_[i].ending = news[i].ending;
        }
        emit tracksChanged();
        takeOwedSteps();
    });
}

} // namespace lambdascope
