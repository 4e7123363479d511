#include "ui/explore/sheets/scene_web_page.h"

#include "core/base/numbers.h"
#include "core/plane/formula/formula.h"
#include "ui/explore/sheets/deck_sheets.h"
#include "ui/explore/sheets/readout_rows.h"

#include <set>

namespace lambdascope {
namespace {

/// Fewer where more than the marks must be stored for each.
double stopsPerDecade(const SceneView& view) {
    if (view.looking.kind == LookKind::Surface) {
        return 1;
    }
    if (view.steps > 0) {
        return 2;
    }
    if (view.rounds > 0) {
        return 5;
    }
    return view.looking.kind == LookKind::Slice ? 10 : 20;
}

std::set<double> lambdaStops(const ShownScene& shown, bool hasAnswer) {
    const Analysis& analysis = *shown.answer.analysis;
    const Range range = analysis.lambdas;
    const int count = qRound(stopsPerDecade(shown.scene.view) * std::log10(range.high / range.low));
    std::set<double> stops;
    for (const double lambda : logSpaced(range.low, range.high, count + 1)) {
        stops.insert(roundedToDigits(lambda, 2));
    }
    // A stop on each side shows a jump for what it is, and where.
    if (hasAnswer && shown.scene.view.looking.kind != LookKind::Surface &&
        analysis.jumps.size() <= 8) {
        for (const PathJump& jump : analysis.jumps) {
            stops.insert(
                {roundedToDigits(0.999 * jump.lambda, 4), roundedToDigits(1.001 * jump.lambda, 4)});
        }
    }
    return stops;
}

/// The scene at another λ, or after other numbers of steps or rounds.
ShownScene askedAgain(ShownScene shown, const Progress& progress) {
    const Scene& scene = shown.scene;
    shown.answer = answerAt(shown.answer, questionOf(scene), progress);
    shown.tracks.clear();
    if (scene.view.steps > 0) {
        Watch watch(shown.compiled, scene.view.methods, startOf(scene), scene.lambda);
        shown.tracks = watch.advance(scene.view.steps, progress);
    }
    return shown;
}

WebFrame sceneWebFrame(const ShownScene& shown, ExploreFigure which) {
    WebFrame frame{sceneSheet(shown, which), readoutRows(visiblePart(shown).answer)};
    frame.readout.push_back({readoutStanding(visiblePart(shown).answer)});
    if (!shown.scene.notes.empty()) {
        frame.sheet.caption = caveatMarkup(shown);
    }
    return frame;
}

} // namespace

WebPage sceneWebPage(const Scene& scene, ExploreFigure which, bool mayReveal,
                     const Progress& progress) {
    WebPage page{pageTitle(scene), wordsMarkup(scene.notes)};
    if (scene.view.layout == SceneLayout::Text) {
        return page;
    }
    ShownScene still = solveToShow(scene, progress);
    SceneView& view = still.scene.view;
    view.zoom = view.zoom.value_or(scene.domain);
    const bool hasAnswer = mayReveal || !view.hidesAnswer;

    const auto addSlider = [&](WebSlider slider, std::set<double> values, const auto& change) {
        values.insert(slider.start);
        for (const double value : values) {
            progress.check();
            ShownScene moved = still;
            change(moved.scene, value);
            moved = sameProblem(moved.scene, scene) ? askedAgain(std::move(moved), progress)
                                                    : solveToShow(moved.scene, progress);
            slider.stops.push_back({value, {sceneWebFrame(moved, which)}});
            if (std::exchange(moved.scene.view.hidesAnswer, false) && mayReveal) {
                slider.stops.back().frames.push_back(sceneWebFrame(moved, which));
            }
        }
        page.sliders.push_back(std::move(slider));
    };
    const WeightName& weight = *scene.convention.weight;
    addSlider({weight.word, weight.letter, scene.lambda}, lambdaStops(still, hasAnswer),
              [](Scene& moved, double value) { moved.lambda = value; });

    // Each frame of a surface is a large image.
    const int count = view.looking.kind == LookKind::Surface ? 2 : 20;
    if (hasAnswer && view.layers.methods) {
        std::set<double> steps{0};
        for (const double spaced : logSpaced(1, std::max(view.steps, 200), 2 * count)) {
            steps.insert(std::round(spaced));
        }
        addSlider({"steps", "steps", 1.0 * view.steps}, steps,
                  [](Scene& moved, double value) { moved.view.steps = qRound(value); });
    }
    if (hasAnswer && view.rounds > 0) {
        std::set<double> rounds;
        for (int round = 0; round <= std::max(view.rounds, count / 2); ++round) {
            rounds.insert(round);
        }
        addSlider({"rounds", "rounds", 1.0 * view.rounds}, rounds,
                  [](Scene& moved, double value) { moved.view.rounds = qRound(value); });
    }
    for (std::size_t i = 0; view.presentsParameters && i < scene.parameters.size(); ++i) {
        const Parameter& played = scene.parameters[i];
        std::set<double> values;
        const int last = scene.parameters.size() > 3 ? count / 2 : count;
        for (int step = 0; step <= last; ++step) {
            const double value = (played.min * (last - step) + played.max * step) / last;
            values.insert(roundedToDigits(value, 12));
        }
        const QString key = "parameter-" + QString::fromStdString(typedName(played.name));
        addSlider({key, axisMarkup(played.name), played.value}, values,
                  [i](Scene& moved, double value) { moved.parameters[i].value = value; });
    }
    return page;
}

WebPageMaker loneWebPage(Scene scene, ExploreFigure which, bool mayReveal) {
    scene.view.presentsParameters = true;
    return [=](int /*page*/, const Progress& progress) {
        return sceneWebPage(scene, which, mayReveal, progress);
    };
}

} // namespace lambdascope
