#include "app/commands.h"

#include "app/console.h"
#include "app/plot_flags.h"
#include "core/base/files.h"
#include "core/text/json.h"
#include "ui/explore/sheets/deck_sheets.h"
#include "ui/paint/markup.h"

#include <fmt/format.h>

namespace lambdascope {
namespace {

Deck joinedDeck(const std::vector<std::string>& names) {
    Deck joined;
    for (const std::string& name : names) {
        const Deck part = openDeck(name, consoleProgress());
        joined.title = joined.title.empty() ? part.title : joined.title;
        std::ranges::copy(part.scenes, std::back_inserter(joined.scenes));
        if (joined.scenes.size() > maxDeckScenes) {
            throw InputError(name, fmt::format("a deck may have {} scenes at most", maxDeckScenes));
        }
    }
    return joined;
}

void printPages(const Deck& deck, bool asJson) {
    Json json{{"title", deck.title}};
    std::string text = deck.title.empty() ? "" : deck.title + '\n';
    for (int page = 1; const Scene& scene : deck.scenes) {
        json["pages"].push_back({{"title", scene.title}, {"lambda", scene.lambda}});
        text += fmt::format("{:>3}  {}\n", page++, plainText(pageTitle(scene)).toStdString());
    }
    fmt::print("{}", asJson ? formatJson(json) : text);
}

void runDeck(const Arguments& arguments) {
    if (const auto file = arguments.text("plot"); file &&
                                                  formatOfFile(*file) != ExportFormat::Pdf &&
                                                  formatOfFile(*file) != ExportFormat::Html) {
        throw UsageError(
            "--plot takes a name that ends in .pdf or .html, which has a page for each scene");
    }
    std::optional<ExportRequest> plot = plotRequestFrom(arguments, true);
    const Answers answers = answersFrom(arguments);
    const Deck deck = joinedDeck(arguments.operands());
    if (const std::optional<std::string> out = arguments.text("out")) {
        requireNotAnInput(*out, {arguments.operands().begin(), arguments.operands().end()});
        writeFileAtomically(
            *out, formatDeck(answers == Answers::AsSaved ? deck : handoutOf(deck, answers)));
    }
    if (plot) {
        plot->subject = deckExportable(deck, answers);
        writePlot(*plot);
    }
    printPages(deck, arguments.has("json"));
}

} // namespace

Command deckCommand() {
    std::vector<Flag> flags = plotFlags("draw it as one .pdf or .html, a page for each scene");
    flags.push_back(answersFlag());
    flags.push_back({"out", "DECK.json", "save it as one deck"});
    return {"deck",
            "DECK...",
            "list, join or draw decks of 2-D scenes",
            flags,
            runDeck,
            "DECK is a deck file, `tour`, `lesson`, or anything that `path` takes as a scene.\n"
            "Several are joined in their order.\n"};
}

} // namespace lambdascope
