#include "ui/paint/latex_symbols.h"

#include <QHash>
#include <QStringList>

namespace lambdascope {

namespace {

struct SymbolTable {
    QHash<QString, MathNode> byName;
    QHash<QString, MathNode> byCharacter;

    /// `pairs` has a name, a space, its symbol, a space, and so on.
    void add(MathNode::Kind kind, MathNode::Role role, const QString& pairs) {
        const QStringList words = pairs.split(' ');
        for (qsizetype i = 0; i + 1 < words.size(); i += 2) {
            const MathNode node{kind, words[i + 1], {}, role};
            byName.insert(words[i], node);
            if (!byCharacter.contains(node.text)) {
                byCharacter.insert(node.text, node);
            }
        }
    }
};

SymbolTable makeSymbolTable() {
    using enum MathNode::Kind;
    using enum MathNode::Role;
    SymbolTable table;
    table.add(Identifier, Ordinary,
              "alpha α beta β gamma γ delta δ epsilon ϵ varepsilon ε zeta ζ eta η theta θ "
              "vartheta ϑ iota ι kappa κ lambda λ mu μ nu ν xi ξ pi π rho ρ varrho ϱ sigma σ tau τ "
              "upsilon υ phi ϕ varphi φ chi χ psi ψ omega ω");
    table.add(Text, Ordinary,
              "Gamma Γ Delta Δ Theta Θ Lambda Λ Xi Ξ Pi Π Sigma Σ Upsilon Υ Phi Φ Psi Ψ Omega Ω "
              "ell ℓ nabla ∇ partial ∂ infty ∞ emptyset ∅ varnothing ∅ forall ∀ exists ∃ neg ¬ "
              "top ⊤ intercal ⊤ prime ′ dagger † angle ∠ dots … ldots … cdots ⋯ vdots ⋮ ddots ⋱ "
              "| ‖ Vert ‖ vert | backslash \\ R ℝ N ℕ Z ℤ E 𝔼 % % $ $ & & # # _ _");
    table.add(Operator, Binary,
              "+ + - − pm ± mp ∓ times × cdot · div ÷ ast * star ⋆ circ ∘ cap ∩ cup ∪ setminus ∖ "
              "wedge ∧ land ∧ vee ∨ lor ∨ oplus ⊕ otimes ⊗ odot ⊙");
    table.add(Operator, Relation,
              "= = lt < gt > le ≤ leq ≤ leqslant ≤ ge ≥ geq ≥ geqslant ≥ ne ≠ neq ≠ ll ≪ gg ≫ "
              "approx ≈ sim ∼ simeq ≃ equiv ≡ propto ∝ coloneqq ≔ triangleq ≜ in ∈ notin ∉ ni ∋ "
              "subset ⊂ subseteq ⊆ supset ⊃ supseteq ⊇ prec ≺ preceq ⪯ succ ≻ succeq ⪰ perp ⊥ "
              "parallel ∥ mid | to → rightarrow → longrightarrow ⟶ gets ← leftarrow ← mapsto ↦ "
              "leftrightarrow ↔ uparrow ↑ downarrow ↓ nearrow ↗ searrow ↘ Rightarrow ⇒ implies ⇒ "
              "Longrightarrow ⟹ Leftarrow ⇐ Leftrightarrow ⇔ iff ⇔ ratio :");
    table.add(Operator, Open,
              "lparen ( lbrack [ { { lbrace { langle ⟨ lfloor ⌊ lceil ⌈ lvert | lVert ‖");
    table.add(Operator, Close,
              "rparen ) rbrack ] } } rbrace } rangle ⟩ rfloor ⌋ rceil ⌉ rvert | rVert ‖");
    table.add(Operator, Punctuation, "comma , semicolon ; colon :");
    table.add(Operator, Large, "sum ∑ prod ∏ int ∫ bigcap ⋂ bigcup ⋃");
    for (const QString& name :
         QString("min max inf sup lim liminf limsup argmin argmax arg log ln exp sin cos tan sinh "
                 "cosh tanh arcsin arccos arctan det dim ker dist dom diag tr rank sign prox Pr")
             .split(' ')) {
        table.byName.insert(name, {Operator, name, {}, Function});
    }
    for (const auto& [name, width] : {std::pair(",", 0.17),
                                      {":", 0.22},
                                      {";", 0.28},
                                      {" ", 0.28},
                                      {"!", -0.17},
                                      {"quad", 1.0},
                                      {"qquad", 2.0}}) {
        table.byName.insert(name, {.kind = Space, .width = width});
    }
    table.byCharacter.insert("-", table.byName["-"]);
    table.byCharacter.insert("~", table.byName[" "]);
    return table;
}

const SymbolTable& symbolTable() {
    static const SymbolTable table = makeSymbolTable();
    return table;
}

} // namespace

std::optional<MathNode> latexSymbol(const QString& name) {
    const auto found = symbolTable().byName.find(name);
    return found == symbolTable().byName.end() ? std::nullopt : std::optional(*found);
}

MathNode typedSymbol(const QString& character) {
    using enum MathNode::Kind;
    const MathNode usual{character.front().isLetter()  ? Identifier
                         : character.front().isDigit() ? Number
                                                       : Text,
                         character};
    return symbolTable().byCharacter.value(character, usual);
}

std::optional<QString> ornateLetter(const QString& letter, bool isDoubleStruck) {
    // Unicode had these before it had whole alphabets, and left gaps for them there.
    const QString plain = isDoubleStruck ? "CHNPQRZ" : "BEFHILMR";
    const QString ornate = isDoubleStruck ? "ℂℍℕℙℚℝℤ" : "ℬℰℱℋℐℒℳℛ";
    if (letter.size() != 1) {
        return std::nullopt;
    }
    if (plain.contains(letter)) {
        return ornate[plain.indexOf(letter)];
    }
    if (!isDoubleStruck || letter[0] < 'A' || letter[0] > 'Z') {
        return std::nullopt;
    }
    const char32_t code = U'𝔸' + (letter[0].unicode() - u'A');
    return QString::fromUcs4(&code, 1);
}

} // namespace lambdascope
