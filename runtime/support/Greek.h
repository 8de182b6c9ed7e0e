// The Greek letters that LaTeX has commands for.

#pragma once

#include "runtime/support/LLVM.h"

namespace rulec {

struct GreekLetter {
  StringRef Command, Letter;
};

inline constexpr GreekLetter GreekLetters[] = {
    {"alpha", "α"},      {"beta", "β"},     {"gamma", "γ"}, {"delta", "δ"},
    {"varepsilon", "ε"}, {"epsilon", "ε"},  {"zeta", "ζ"},  {"eta", "η"},
    {"theta", "θ"},      {"vartheta", "θ"}, {"iota", "ι"},  {"kappa", "κ"},
    {"lambda", "λ"},     {"mu", "μ"},       {"nu", "ν"},    {"xi", "ξ"},
    {"pi", "π"},         {"rho", "ρ"},      {"sigma", "σ"}, {"tau", "τ"},
    {"upsilon", "υ"},    {"varphi", "φ"},   {"phi", "φ"},   {"chi", "χ"},
    {"psi", "ψ"},        {"omega", "ω"},    {"Gamma", "Γ"}, {"Delta", "Δ"},
    {"Theta", "Θ"},      {"Lambda", "Λ"},   {"Xi", "Ξ"},    {"Pi", "Π"},
    {"Sigma", "Σ"},      {"Upsilon", "Υ"},  {"Phi", "Φ"},   {"Psi", "Ψ"},
    {"Omega", "Ω"}};

} // namespace rulec
