#include "core/plane/notation/wording.h"

#include <fmt/format.h>

namespace lambdascope {
namespace {

/// Phrases parted by |. Where one begins another, the longer comes first.
using Phrases = std::string_view;

constexpr Phrases senseWords = "minimize|minimise|min|maximize|maximise|max|argmin|argmax|"
                               "minimizing|minimising|maximizing|maximising";
constexpr Phrases senseNouns = "minimum|maximum|minimizer|minimiser|maximizer|maximiser";
constexpr Phrases senseNounEnds = "value of|values of|of";
constexpr Phrases subjectWords =
    "subject to|such that|subj. to|sub. to|s. t.|s.t.|s.t|s/t|st.|st|constraints|bounds|end";
constexpr Phrases asideWords =
    "where|with|given|let|suppose|assume|define|when|provided|over|under|on|for|w.r.t.";
constexpr Phrases fillerWords =
    "the|following|constraints|constraint|conditions|condition|restrictions|budget|equation|circle|"
    "disc|disk|ellipse|line|curve|parabola|region|set|unit|closed|feasible|function|objective|"
    "variables|variable|parameters|parameter|data|matrix|vector|that|consider|and|also|respect to";
constexpr Phrases commonWords =
    "the|is|are|was|has|have|this|these|that|which|whose|what|how|why|we|it|its|of|to|you|an|show|"
    "find|solve|use|using|sketch|draw|verify|check|compute|determine|write|derive|prove|note|hint|"
    "see|here|then|graphically|problem|example|exercise|solution|answer|optimal";
constexpr Phrases clauseWords = "using|by using|by the|whose|which|graphically|has the|is attained";
constexpr Phrases answerWords =
    "solution|solutions|answer|optimal|optimum|minimizer|minimiser|"
    "maximizer|maximiser|minimum|maximum|multiplier|multipliers|starting";
constexpr Phrases conditionWords =
    "nonnegative|negative|positive|integer|integers|whole|binary|at least|at most|exceed|must|"
    "greater than|less than|more than|between|lies|lie|inside|within|cannot|limited|restricted";

constexpr std::size_t longestSentence = 1000;

/// The length of the first of the phrases that stands at `at`, or zero.
std::size_t phraseAt(std::string_view text, std::size_t at, Phrases phrases) {
    while (!phrases.empty() && at < text.size() && isLatinLetter(text[at])) {
        const std::string_view phrase = phrases.substr(0, phrases.find('|'));
        if (const std::size_t length = wordLengthAt(text, at, phrase); length > 0) {
            return length;
        }
        phrases.remove_prefix(std::min(phrase.size() + 1, phrases.size()));
    }
    return 0;
}

bool holdsPhrase(std::string_view text, Phrases phrases) {
    for (std::size_t at = 0; at < text.size(); ++at) {
        if (phraseAt(text, at, phrases) > 0) {
            return true;
        }
    }
    return false;
}

std::size_t pastBlanks(std::string_view text, std::size_t at, std::string_view passed = " ") {
    return std::min(text.find_first_not_of(passed, at), text.size());
}

std::string_view firstSentence(std::string_view text) {
    text = text.substr(0, longestSentence);
    for (std::size_t at = 0; at < text.size(); ++at) {
        if (text[at] == '\n' || text[at] == '\r' || endsSentence(text, at)) {
            return text.substr(0, text[at] == '\n' || text[at] == '\r' ? at : at + 1);
        }
    }
    return text;
}

/// Whether it starts with a word, and has a common English one before any sign of a formula.
bool readsAsEnglish(std::string_view text) {
    const auto isOfWords = [](char c) { return isLatinLetter(c) || c == ' ' || c == '\''; };
    const std::string_view words(text.begin(), std::ranges::find_if_not(text, isOfWords));
    const bool startsWithWord = words.size() > 1 && (isLatinLetter(words[1]) || words[0] == 'A');
    const std::size_t first = std::min(words.find(' '), words.size());
    // "tables are integer" is a constraint.
    const bool saysKind =
        phraseAt(words, first + 1, "is|are") > 0 && phraseAt(words, 0, commonWords) == 0;
    const std::size_t verb = std::min(text.find(' '), text.size());
    const bool explainsName =
        phraseAt(text, verb + 1,
                 "is the|is a parameter|is a constant|denotes|represents|stands for") > 0;
    return explainsName || (startsWithWord && !saysKind && holdsPhrase(words, commonWords));
}

bool holdsInequality(std::string_view text) {
    return std::ranges::any_of(tokenise(text), [](const Token& token) {
        return token.kind == Token::Kind::AtMost || token.kind == Token::Kind::AtLeast ||
               (token.kind == Token::Kind::In && token.text != "in");
    });
}

/// As in "the price of x is 5", which has no sign to show that it may be a condition.
bool tiesNameToNumber(std::string_view sentence) {
    return std::ranges::any_of(sentence, isDecimalDigit) && holdsPhrase(sentence, "x|y") &&
           !compares(sentence);
}

std::optional<Opening> openingAt(std::string_view text, std::size_t at) {
    std::size_t end = at + phraseAt(text, at, senseWords);
    if (const std::size_t noun = phraseAt(text, at, senseNouns); noun > 0) {
        const std::size_t next = pastBlanks(text, at + noun);
        const std::size_t tail = phraseAt(text, next, senseNounEnds);
        end = tail > 0 ? next + tail : at;
    }
    if (end == at) {
        return std::nullopt;
    }
    const bool maximises = inLowerCase(text.substr(at, 6)).find("max") != std::string::npos;
    const std::size_t lead = std::min<std::size_t>(at, 28);
    const std::string before = inLowerCase(text.substr(at - lead, lead));
    const bool followsOther = before.find(maximises ? "minimum" : "maximum") != std::string::npos &&
                              holdsPhrase(before, "and|or");
    const bool leadsOther = phraseAt(text, pastBlanks(text, end), "and|or") > 0;
    return Opening{at, end, maximises ? Sense::Maximise : Sense::Minimise,
                   followsOther || leadsOther};
}

/// How likely it is that the objective follows: a line that starts so is likeliest, and a call such
/// as the one in f(x) = max(x1, x2) least.
int rankOf(std::string_view text, const Opening& opening) {
    const std::size_t lead = std::min<std::size_t>(opening.begin, 200);
    const std::string_view before = text.substr(opening.begin - lead, lead);
    const std::size_t last = before.find_last_not_of(" \\");
    const std::string_view after =
        firstSentence(text.substr(pastBlanks(text, opening.end, " :\r\n")));
    const bool leadsFormula = after.find_first_of("+-*/^=_(|'0123456789") != std::string::npos ||
                              holdsPhrase(after, subjectWords) || after.size() < 8;
    const bool startsLine = last == std::string::npos ||
                            std::string_view("\r\n;").find(before[last]) != std::string::npos;
    if (startsLine) {
        return leadsFormula || !readsAsEnglish(after) ? 3 : 1;
    }
    const bool isCall = after.starts_with('(') && text[opening.end] == '(';
    return leadsFormula && !isCall ? 2 : 1;
}

} // namespace

std::size_t wordLengthAt(std::string_view text, std::size_t at, std::string_view word) {
    if (at > 0 && (isLatinLetter(text[at - 1]) || text[at - 1] == '_')) {
        return 0;
    }
    std::size_t end = at;
    for (const char c : word) {
        if (end >= text.size() || (isLatinLetter(c) ? text[end] | ' ' : text[end]) != c) {
            return 0;
        }
        end = c == ' ' ? pastBlanks(text, end) : end + 1;
    }
    return end == text.size() || word.ends_with('.') || !isLatinLetter(text[end]) ? end - at : 0;
}

std::optional<Opening> openingOf(std::string_view text) {
    std::optional<Opening> best;
    int bestRank = 0;
    for (std::size_t at = 0; at < text.size() && bestRank < 3; ++at) {
        const std::optional<Opening> opening = openingAt(text, at);
        if (const int rank = opening ? rankOf(text, *opening) : 0; rank > bestRank) {
            best = opening;
            bestRank = rank;
        }
    }
    if (best) {
        const std::string_view after = text.substr(best->end, longestSentence);
        const bool isSpeltOut = best->end - best->begin > 3;
        best->isPlain =
            best->begin == pastBlanks(text, 0, " ;\r\n\\") ||
            (bestRank > 1 && compares(text.substr(0, 4 * longestSentence)) &&
             (isSpeltOut || bestRank == 3 || text.substr(0, best->begin).ends_with('\\') ||
              holdsPhrase(after, subjectWords)));
        best->begin -= best->begin > 0 && text[best->begin - 1] == '\\' ? 1 : 0;
    }
    return best;
}

std::optional<Parting> partingAt(std::string_view text, std::size_t at) {
    if (const std::size_t length = phraseAt(text, at, subjectWords); length > 0) {
        return Parting{length};
    }
    const std::size_t length = phraseAt(text, at, asideWords);
    // np.where(…) is a function, and "for all i" belongs to its constraint.
    const bool isCall = text.substr(at + length).starts_with('(');
    const bool leadsIndex = wordLengthAt(text, at, "for") > 0 &&
                            phraseAt(text, pastBlanks(text, at + length), "all|each|i|j") > 0;
    return length > 0 && !isCall && !leadsIndex ? std::optional(Parting{length, true})
                                                : std::nullopt;
}

std::size_t listLabelLength(std::string_view text) {
    if (text.starts_with("•") || text.starts_with("* ")) {
        return text[0] == '*' ? 1 : std::string_view("•").size();
    }
    text = text.substr(0, 40);
    const std::size_t first = text.starts_with('(') ? 1 : 0;
    std::size_t end = pastBlanks(text, first, "0123456789");
    const bool isNumber = end > first && end <= first + 2 && text[first] != '0';
    if (end == first) {
        end = std::max(pastBlanks(text, first, "iv"),
                       std::min(pastBlanks(text, first, "abcdefgh"), first + 1));
    } else if (!isNumber) {
        return 0;
    }
    const std::string_view mark = text.substr(end, 2);
    const std::size_t next = pastBlanks(text, end + 1);
    if (end == first || next >= text.size() || (mark != ") " && (mark != ". " || first == 1))) {
        return 0;
    }
    const Token after = tokenise(text.substr(next)).front();
    const bool leadsFormula = !after.isOperator() || after.kind == Token::Kind::Minus;
    return leadsFormula && text[next] != '\n' ? end + 1 : 0;
}

std::size_t fillerLength(std::string_view text) {
    text = text.substr(0, longestSentence);
    std::size_t end = 0;
    while (const std::size_t length = phraseAt(text, end, fillerWords)) {
        const std::size_t next = pastBlanks(text, end + length, " :\r\n");
        // In "budget = 100" it is a name.
        const Token after = tokenise(text.substr(next, 8)).front();
        const bool isNegation =
            text.substr(next).starts_with('-') && !text.substr(next).starts_with("- ");
        if (next == end + length || (after.isOperator() && !isNegation)) {
            break;
        }
        end = next;
    }
    const std::string_view rest = firstSentence(text.substr(end));
    const bool startsWithWord =
        rest.size() > 2 && std::ranges::all_of(rest.substr(0, 3), isLatinLetter);
    const bool leadsFormula =
        !startsWithWord || compares(rest) || rest.find_first_of("+-*/^(") != std::string::npos;
    return leadsFormula && !readsAsEnglish(rest) ? end : 0;
}

std::size_t proseLength(std::string_view text, bool leadsProblem) {
    const std::string_view sentence = firstSentence(text);
    std::size_t cut = 0;
    while (cut < sentence.size() && !partingAt(sentence, cut) &&
           !(sentence[cut] == ':' && sentence.substr(cut, 2) != ":=")) {
        ++cut;
    }
    const std::string_view head = sentence.substr(0, cut);
    const bool isEnglish = readsAsEnglish(sentence);
    // Before the problem there may be a title, a tag such as (P), or the "p* =" that names it.
    const std::size_t last = head.find_last_not_of(' ');
    const bool namesProblem = last != std::string::npos && head[last] == '=' &&
                              pastBlanks(text, head.size(), " \r\n") == text.size();
    if (leadsProblem && (namesProblem || (!isEnglish && !compares(head)))) {
        return std::min(head.size() + (sentence.substr(cut).starts_with(':') ? 1 : 0), text.size());
    }
    if (!isEnglish) {
        return 0;
    }
    const bool givesAnswer = !leadsProblem && tellsAnswer(sentence);
    const bool statesCondition = holdsInequality(sentence) ||
                                 (!leadsProblem && (holdsPhrase(sentence, conditionWords) ||
                                                    (!givesAnswer && tiesNameToNumber(sentence))));
    if (!statesCondition && (givesAnswer || !compares(sentence))) {
        return sentence.size();
    }
    const bool isLabel = sentence.substr(cut).starts_with(':');
    if (cut < sentence.size() && !compares(head) && (leadsProblem || isLabel || !statesCondition)) {
        return cut + (isLabel ? 1 : 0);
    }
    throw InputError(fmt::format("“{}” could be a remark or a condition; remove it, or write the "
                                 "condition alone as a formula",
                                 sentence));
}

bool tellsAnswer(std::string_view sentence) {
    return holdsPhrase(sentence, answerWords);
}

bool startsClause(std::string_view text, std::size_t at) {
    return phraseAt(text, at, clauseWords) > 0;
}

bool endsSentence(std::string_view text, std::size_t at) {
    if ((text[at] != '.' && text[at] != '?') || !text.substr(at + 1).starts_with(' ')) {
        return false;
    }
    const std::string_view next = text.substr(pastBlanks(text, at + 1), 2);
    return next.size() == 2 && next[0] >= 'A' && next[0] <= 'Z' && next[1] >= 'a' &&
           next[1] <= 'z' && next[1] != 'x';
}

bool endsLabel(std::string_view text) {
    const auto* const mark = std::ranges::find_if(
        text, [](char c) { return !isLatinLetter(c) && !isDecimalDigit(c) && c != ' '; });
    return mark != text.end() && *mark == ':';
}

bool compares(std::string_view text) {
    return text.find('=') != std::string_view::npos || holdsInequality(text);
}

std::optional<Token> setBuilderMark(std::string_view text) {
    int depth = 0;
    int bars = 0;
    std::optional<Token> spacedBar;
    for (const Token& token : tokenise(text)) {
        depth += token.depthChange();
        if (depth == 1 && token.kind == Token::Kind::Colon) {
            return token;
        }
        if (depth == 1 && token.kind == Token::Kind::Bar) {
            const bool isSpaced =
                text[token.begin - 1] == ' ' && text.substr(token.end(), 1) == " ";
            spacedBar = !spacedBar && isSpaced && bars % 2 == 0 ? token : spacedBar;
            ++bars;
        }
    }
    return bars % 2 == 1 ? spacedBar : std::nullopt;
}

} // namespace lambdascope
