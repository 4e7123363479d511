#include "core/plane/analysis/iteration_table.h"

#include "core/base/csv.h"
#include "core/base/files.h"
#include "core/base/numbers.h"
#include "core/plane/formula/variables.h"
#include "core/plane/geometry/line_search.h"

#include <cassert>
#include <fmt/format.h>
#include <fmt/ranges.h>

namespace lambdascope {
namespace {

/// Every set while they are few, and else those that push hardest at x*.
std::vector<int> tabulatedSets(const Analysis& analysis) {
    const std::vector<int>& all = analysis.scene->enabledIndices();
    return all.size() <= 4 ? all : analysis.estimatedSets();
}

/// "x_{1}" for x_1, and a command for a small Greek letter, which pdflatex would refuse.
std::string latexName(const std::string& name) {
    constexpr std::string_view greek = "αβγδεζηθικλμνξοπρςστυφχψω";
    constexpr std::array commands{
        "alpha", "beta",   "gamma",   "delta", "epsilon", "zeta",      "eta",  "theta", "iota",
        "kappa", "lambda", "mu",      "nu",    "xi",      "mathit{o}", "pi",   "rho",   "varsigma",
        "sigma", "tau",    "upsilon", "phi",   "chi",     "psi",       "omega"};
    const std::string markup = nameMarkup(name);
    const std::size_t place =
        markup.size() < 2 ? std::string::npos : greek.find(markup.substr(0, 2));
    return place == std::string::npos ? markup : '\\' + (commands[place / 2] + markup.substr(2));
}

IterationTable emptyTable(const Analysis& analysis) {
    const Scene& scene = analysis.scene->scene();
    const WeightName& weight = *scene.convention.weight;
    IterationTable table{
        {{"k", "$k$", "k"},
         {weight.letter + std::string("_{k}"), fmt::format("${}_k$", weight.latex), weight.word}}};
    for (const std::string& name : {scene.variables.x, scene.variables.y}) {
        table.headings.push_back({nameMarkup(name), '$' + latexName(name) + '$', typedName(name)});
    }
    for (const int set : tabulatedSets(analysis)) {
        const std::string name = fmt::format("u_{{{}}}", set + 1);
        table.headings.push_back({name, '$' + name + '$', fmt::format("u{}", set + 1)});
    }
    table.headings.push_back({"f", "$f$", "f"});
    table.headings.push_back({"violation", "violation", "violation"});
    return table;
}

double largestViolation(const CompiledScene& scene, const PathPoint& point) {
    double largest = 0;
    for (const StatedSet& set : scene.statedSets()) {
        double least = infinity;
        for (const SetAlternative& alternative : set.functions.alternatives) {
            double own = 0;
            for (const SetFunctionPtr& g : alternative.sides) {
                own = std::max(own,
                               linearCharge(g->jet(point.x).value, alternative.isEquation).value);
            }
            least = std::min(least, own);
        }
        largest = std::max(largest, least);
    }
    return point.measures.dist2Feasible == 0.0 ? 0 : largest;
}

void addRow(IterationTable& table, const Analysis& analysis, const PathPoint& point,
            const std::vector<std::optional<double>>& multipliers) {
    std::vector<double> row{static_cast<double>(table.rows.size()), point.measures.lambda,
                            point.x.x, point.x.y};
    for (const int set : tabulatedSets(analysis)) {
        row.push_back(multipliers[set].value_or(NAN));
    }
    row.push_back(analysis.scene->asTyped(point.measures.f));
    row.push_back(largestViolation(*analysis.scene, point));
    assert(row.size() == table.headings.size());
    table.rows.push_back(std::move(row));
}

std::string latexNumber(double value) {
    if (!std::isfinite(value)) {
        return "--";
    }
    const std::string text = formatNumber(value, 7);
    const std::size_t power = text.find('e');
    return power == std::string::npos ? '$' + text + '$'
                                      : fmt::format("${} \\times 10^{{{}}}$", text.substr(0, power),
                                                    text.substr(power + 1));
}

/// The headings and each row as one line.
template <typename Cell>
std::vector<std::string> tableLines(const IterationTable& table,
                                    std::string IterationTable::Heading::*heading, const Cell& cell,
                                    std::string_view separator) {
    std::vector<std::string> cells;
    std::ranges::transform(table.headings, std::back_inserter(cells), heading);
    std::vector<std::string> lines{fmt::to_string(fmt::join(cells, separator))};
    for (const std::vector<double>& row : table.rows) {
        std::ranges::transform(row, cells.begin(), cell);
        lines.push_back(fmt::to_string(fmt::join(cells, separator)));
    }
    return lines;
}

} // namespace

std::string IterationTable::csv() const {
    return fmt::format("{}\n", fmt::join(tableLines(*this, &Heading::plain, csvNumber, ","), "\n"));
}

std::string IterationTable::latex() const {
    const std::vector<std::string> lines = tableLines(*this, &Heading::latex, latexNumber, " & ");
    return fmt::format("\\begin{{tabular}}{{{}}}\n\\hline\n{} \\\\\n\\hline\n{} \\\\\n\\hline\n"
                       "\\end{{tabular}}\n",
                       std::string(headings.size(), 'r'), lines.front(),
                       fmt::join(std::span(lines).subspan(1), " \\\\\n"));
}

void IterationTable::write(const std::filesystem::path& path) const {
    writeFileAtomically(path, path.extension() == ".tex" ? latex() : csv());
}

IterationTable tableOfWeights(const Analysis& analysis, std::span<const double> weights) {
    IterationTable table = emptyTable(analysis);
    for (const double weight : weights) {
        if (const std::optional<Snapshot> at = analysis.at(weight)) {
            addRow(table, analysis, at->minimiser,
                   estimateMultipliers(*analysis.scene, weight, at->minimiser.x, at->pulls));
        } else {
            table.rows.push_back({static_cast<double>(table.rows.size()), weight});
            table.rows.back().resize(table.headings.size(), NAN);
        }
    }
    return table;
}

IterationTable tableOfRounds(const Analysis& analysis, const MultiplierRounds& rounds) {
    IterationTable table = emptyTable(analysis);
    for (std::size_t k = 0; k < rounds.minimisers.size(); ++k) {
        addRow(table, analysis, rounds.minimisers[k], rounds.multipliers[k]);
    }
    return table;
}

} // namespace lambdascope
