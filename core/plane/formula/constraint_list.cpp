#include "core/plane/formula/constraint_list.h"

#include "core/plane/formula/formula.h"
#include "core/plane/formula/tokens.h"

#include <fmt/format.h>

#include <array>
#include <utility>

namespace lambdascope {
namespace {

using Tokens = std::span<const Token>;
using ListKind = Token::Kind;

constexpr auto wholeWords =
    std::to_array<std::string_view>({"integer", "integers", "int", "∈z", "\\inz", "inz", "∈ℤ"});
constexpr auto freeWords = std::to_array<std::string_view>(
    {"free", "urs", "unrestricted", "real", "∈r", "\\inr", "inr", "∈ℝ"});

int depthChange(const Token& token) {
    return token.kind == ListKind::Open ? 1 : (token.kind == ListKind::Close ? -1 : 0);
}

bool startsWithKinds(Tokens tokens, std::initializer_list<Token::Kind> kinds) {
    return tokens.size() >= kinds.size() &&
           std::ranges::equal(tokens.first(kinds.size()), kinds, {}, &Token::kind);
}

bool holdsKind(Tokens tokens, Token::Kind kind) {
    return std::ranges::count(tokens, kind, &Token::kind) > 0;
}

std::ptrdiff_t comparisonsIn(Tokens tokens) {
    return std::ranges::count_if(tokens, &Token::isComparison);
}

/// Drops "c1:", "(2)" or "g₁(x) =" from the front.
Tokens withoutLeadingLabel(Tokens tokens) {
    const auto mark = std::ranges::find_if(tokens, [](const Token& token) {
        return token.kind == ListKind::Colon || token.isComparison();
    });
    const Tokens before(tokens.begin(), mark);
    if (mark == tokens.end()) {
        return tokens;
    }
    const auto isInHeading = [](const Token& token) {
        return token.kind == ListKind::Symbol || token.kind == ListKind::Comma;
    };
    const bool namesFunction = mark->kind == ListKind::Equals && comparisonsIn(tokens) > 1 &&
                               before.size() > 3 &&
                               startsWithKinds(before, {ListKind::Symbol, ListKind::Open}) &&
                               before.back().kind == ListKind::Close &&
                               std::all_of(before.begin() + 2, before.end() - 1, isInHeading);
    if (mark->kind == ListKind::Colon || namesFunction) {
        return withoutLeadingLabel(tokens.subspan(before.size() + 1));
    }
    const bool isNumbered =
        startsWithKinds(before, {ListKind::Open, ListKind::Number, ListKind::Close}) &&
        before.size() > 3 && before[3].begin > before[2].end() &&
        !before[1].text.starts_with('0') && before[1].text.find('.') == std::string::npos &&
        (before[3].kind == ListKind::Symbol || before[3].kind == ListKind::Number);
    return tokens.subspan(isNumbered ? 3 : 0);
}

/// Drops the ", i = 1, 2" or "for all i" that follows a bound on xᵢ.
Tokens withoutIndexRange(Tokens tokens) {
    const auto indexed = std::ranges::find_if(tokens, [](const Token& token) {
        return token.name.ends_with("_i") || token.name.ends_with("_j");
    });
    auto end = std::find_if(indexed, tokens.end(), [](const Token& token) {
        return token.text == "i" || token.text == "j" || token.text == "for" || token.text == "∀" ||
               token.text == "\\forall";
    });
    const auto isInRange = [](const Token& token) {
        return token.kind != ListKind::AtLeast && token.kind != ListKind::AtMost;
    };
    if (end == tokens.end() || !std::all_of(end, tokens.end(), isInRange)) {
        return tokens;
    }
    while (std::prev(end)->kind == ListKind::Comma || std::prev(end)->kind == ListKind::Open) {
        --end;
    }
    return {tokens.begin(), end};
}

class ConstraintSplitter {
public:
    explicit ConstraintSplitter(std::string_view line)
        : line_(withoutTrailingLabel(withoutLayout(line))), tokens_(tokenise(line_)) {}

    std::vector<ListedConstraint> run() {
        for (const Tokens item :
             itemsOf(withoutIndexRange(Tokens(tokens_).first(tokens_.size() - 1)))) {
            read(withoutLeadingLabel(item));
        }
        if (!waiting_.empty() && !shareOpenRange("")) {
            found_.push_back({waiting_.front()});
        }
        return std::move(found_);
    }

private:
    std::string textOf(Tokens tokens) const {
        if (tokens.empty()) {
            return {};
        }
        std::string text =
            line_.substr(tokens.front().begin, tokens.back().end() - tokens.front().begin);
        const auto areBlanks = [](char a, char b) { return a == ' ' && b == ' '; };
        text.erase(std::unique(text.begin(), text.end(), areBlanks), text.end());
        return text;
    }

    /// Whether only blanks part two constraints at `place`, as in `x >= 0   y >= 0`.
    static bool startsAnother(Tokens before, Tokens after) {
        const Token& last = before.back();
        const std::size_t gap = after.front().begin - last.end();
        const bool isSigned = after.front().kind == ListKind::Minus && gap > 2 &&
                              after.size() > 1 && after[1].begin == after.front().end();
        const bool startsValue = after.front().kind == ListKind::Number ||
                                 after.front().kind == ListKind::Symbol || isSigned;
        const bool areOperands = last.kind == ListKind::Number && startsValue;
        if (!areOperands || gap == 0) {
            return false;
        }
        const auto separator = std::ranges::find_if(after, [](const Token& token) {
            return token.kind == ListKind::Comma || token.kind == ListKind::And ||
                   token.kind == ListKind::Or;
        });
        if (comparisonsIn(before) == 0 || comparisonsIn({after.begin(), separator}) == 0 ||
            holdsKind(before, ListKind::Or)) {
            return false;
        }
        const bool endsWithBound = last.kind == ListKind::Number && before.size() > 2 &&
                                   before[before.size() - 2].isComparison();
        if (endsWithBound && gap == 1 && last.number != 0 && holdsKind(before, ListKind::Symbol)) {
            throw FormulaError(after.front().column,
                               "put a comma here between two constraints, or * in a product");
        }
        return endsWithBound && holdsKind(before, ListKind::Symbol);
    }

    static std::vector<Tokens> itemsOf(Tokens tokens) {
        const bool partsAtAnd = !holdsKind(tokens, ListKind::Or);
        std::vector<Tokens> items;
        std::size_t first = 0;
        int depth = 0;
        for (std::size_t i = 0; i < tokens.size(); depth += depthChange(tokens[i++])) {
            const Tokens item = tokens.subspan(first, i - first);
            const bool isSeparator = tokens[i].kind == ListKind::Comma ||
                                     (partsAtAnd && tokens[i].kind == ListKind::And);
            if (depth == 0 && !item.empty() && tokens[i].kind == ListKind::Comma) {
                refuseCommaInNumber(item, tokens.subspan(i));
            }
            if (depth == 0 &&
                (isSeparator || (!item.empty() && startsAnother(item, tokens.subspan(i))))) {
                items.push_back(item);
                first = isSeparator ? i + 1 : i;
            }
        }
        items.push_back(tokens.subspan(first));
        std::erase_if(items, [](Tokens item) { return item.empty(); });
        return items;
    }

    /// 50,000 and 1,5 are not two constraints, but x>=0,2y<=1 is.
    static void refuseCommaInNumber(Tokens before, Tokens fromComma) {
        const Tokens after = fromComma.subspan(1);
        if (before.back().kind != ListKind::Number || after.empty() ||
            after.front().kind != ListKind::Number ||
            after.front().begin != before.back().end() + 1) {
            return;
        }
        const Tokens next(after.begin(), std::ranges::find(after, ListKind::Comma, &Token::kind));
        const bool isThousands = after.front().text.size() == 3 &&
                                 after.front().text.starts_with('0') &&
                                 after.front().text[1] != '.';
        if (isThousands || comparisonsIn(before) == 0 || comparisonsIn(next) == 0) {
            throw FormulaError(fromComma.front().column,
                               "a comma does not belong here; write numbers as 0.5 and 50000");
        }
    }

    void read(Tokens item) {
        if (startsWithKinds(item, {ListKind::Open, ListKind::Symbol, ListKind::Comma,
                                   ListKind::Symbol, ListKind::Close})) {
            waiting_.insert(waiting_.end(), {item[1].text, item[3].text});
            spread(item.subspan(5));
        } else if (!item.empty() && kindOfNumber(item)) {
            waiting_ = listed_;
            spread(item);
        } else if (item.size() == 1 && item[0].kind == ListKind::Symbol) {
            waiting_.push_back(item[0].text);
        } else if (item.size() > 1 && item[0].kind == ListKind::Symbol &&
                   (item[1].isComparison() || kindOfNumber(item.subspan(1)))) {
            waiting_.push_back(item[0].text);
            spread(item.subspan(1));
        } else {
            if (!waiting_.empty() && !shareOpenRange("")) {
                throw FormulaError(item.empty() ? 1 : item[0].column,
                                   "a list with commas may only hold variables, as in x, y >= 0");
            }
            found_.push_back({textOf(item)});
            const bool isOpenRange = comparisonsIn(item) == 1 && item.size() > 2 &&
                                     item.back().kind == ListKind::Symbol &&
                                     item[item.size() - 2].isComparison() &&
                                     !holdsKind(item.first(item.size() - 1), ListKind::Symbol);
            openRange_ = isOpenRange ? item : Tokens();
        }
    }

    /// True for "integer" or "∈ ℤ²", and false for "free" or "∈ ℝ²".
    static std::optional<bool> kindOfNumber(Tokens tail) {
        std::string words;
        for (const Token& token : withoutSquare(tail)) {
            words += inLowerCase(token.text);
        }
        const bool isWhole = std::ranges::count(wholeWords, words) > 0;
        return isWhole || std::ranges::count(freeWords, words) > 0 ? std::optional(isWhole)
                                                                   : std::nullopt;
    }

    /// Drops the power of ∈ [0, 1]² or ∈ ℝ².
    static Tokens withoutSquare(Tokens tail) {
        const auto power = std::ranges::find_if(tail, [](const Token& token) {
            return token.kind == ListKind::Caret || token.kind == ListKind::Superscript;
        });
        const Tokens rest(power, tail.end());
        const bool isSquare = rest.size() <= 4 && !rest.empty() && (rest.size() != 3) &&
                              std::ranges::count(rest, 2.0, &Token::number) == 1 &&
                              (rest.size() < 4 || rest[1].kind == ListKind::Open);
        const bool isOfSet =
            !tail.empty() && tail[0].kind == ListKind::In &&
            (power - tail.begin() == 2 || std::prev(power)->kind == ListKind::Close);
        return isSquare && isOfSet ? Tokens(tail.begin(), power) : tail;
    }

    /// Completes "0 ≤ x, y" with `tail`, such as "≤ 1", for x and the symbols that wait.
    bool shareOpenRange(const std::string& tail) {
        if (openRange_.empty() || std::ranges::count(waiting_, openRange_.back().text) > 0) {
            return false;
        }
        const std::string head = textOf(openRange_.first(openRange_.size() - 1));
        found_.pop_back();
        waiting_.insert(waiting_.begin(), openRange_.back().text);
        for (const std::string& symbol : waiting_) {
            found_.push_back({fmt::format("{} {}{}", head, symbol, tail), false, !tail.empty()});
        }
        listed_ = std::exchange(waiting_, {});
        openRange_ = {};
        return true;
    }

    /// Gives `tail`, such as "≥ 0", to each of the symbols that wait.
    void spread(Tokens tail) {
        const bool closesRange = !openRange_.empty() && !tail.empty() && comparisonsIn(tail) == 1 &&
                                 !holdsKind(tail, ListKind::Symbol) &&
                                 tail[0].kind != ListKind::Equals &&
                                 tail[0].kind == openRange_[openRange_.size() - 2].kind &&
                                 (&openRange_.back() + 1)->kind == ListKind::Comma;
        if (closesRange && shareOpenRange(" " + textOf(tail))) {
            return;
        }
        const std::optional<bool> isWhole = kindOfNumber(tail);
        // (x, y) ∈ [0, 1] × [0, 2].
        const auto cross = std::ranges::adjacent_find(tail, [](const Token& a, const Token& b) {
            return a.kind == ListKind::Close && (b.kind == ListKind::Times || b.text == "x");
        });
        const bool isProduct =
            waiting_.size() == 2 && cross != tail.end() && tail[0].kind == ListKind::In;
        for (const std::string& symbol : waiting_) {
            if (isProduct) {
                const Tokens interval = &symbol == waiting_.data()
                                            ? Tokens(tail.begin() + 1, cross + 1)
                                            : Tokens(cross + 2, tail.end());
                found_.push_back({fmt::format("{} ∈ {}", symbol, textOf(interval))});
            } else if (!isWhole) {
                const bool isTight = waiting_.size() == 1 && !tail.empty() && tail[0].begin > 0 &&
                                     line_[tail[0].begin - 1] != ' ';
                found_.push_back({symbol + (isTight ? "" : " ") + textOf(withoutSquare(tail))});
            } else if (*isWhole) {
                found_.push_back({symbol, true});
            }
        }
        // In "x ≥ 0, y ≥ 0 and integer", the last word is of both.
        if (isWhole) {
            listed_.clear();
        } else {
            std::ranges::copy_if(waiting_, std::back_inserter(listed_),
                                 [this](const std::string& symbol) {
                                     return std::ranges::count(listed_, symbol) == 0;
                                 });
        }
        waiting_.clear();
        openRange_ = {};
    }

    std::string line_;
    std::vector<Token> tokens_;
    std::vector<ListedConstraint> found_;
    std::vector<std::string> waiting_; ///< Symbols whose comparison is still to come.
    std::vector<std::string> listed_;  ///< Symbols that this line has bounded.
    Tokens openRange_;                 ///< The last item, if it was like "0 ≤ x".
};

} // namespace

std::vector<ListedConstraint> splitConstraints(std::string_view line) {
    return ConstraintSplitter(line).run();
}

std::string withoutTrailingLabel(std::string_view line) {
    line = line.substr(0, line.find_last_not_of(" \t\r\n.,;") + 1);
    const std::size_t open = line.rfind('(');
    if (!line.ends_with(')') || open == std::string_view::npos || open == 0 ||
        (line[open - 1] != ' ' && line[open - 1] != '\t')) {
        return std::string(line);
    }
    const std::vector<Token> before = tokenise(line.substr(0, open));
    const Token::Kind last = before.size() > 1 ? before[before.size() - 2].kind : ListKind::End;
    const bool followsValue = last == ListKind::Number || last == ListKind::Symbol ||
                              last == ListKind::Close || last == ListKind::Superscript ||
                              last == ListKind::Comma;

    const std::string_view inside = line.substr(open + 1, line.size() - open - 2);
    const bool isNumber = inside.find_first_not_of("0123456789.") == std::string_view::npos &&
                          !inside.starts_with('0');
    const bool isWords = inside.find_first_of("+*/^=<>)") == std::string_view::npos &&
                         std::ranges::any_of(tokenise(inside), [](const Token& token) {
                             return token.kind == ListKind::Symbol && isWordName(token.name);
                         });
    return followsValue && (isNumber || isWords) ? withoutTrailingLabel(line.substr(0, open))
                                                 : std::string(line);
}

} // namespace lambdascope
