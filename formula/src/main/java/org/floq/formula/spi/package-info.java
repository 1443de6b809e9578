/**
 * Formulas in XPPAUT's notation. {@link FormulaParser} turns text into a {@link Formula}, a {@link
 * SymbolTable} collects the named ones, and {@link CompiledModel} evaluates them and their exact
 * derivatives.
 */
@NullMarked
package org.floq.formula.spi;

import org.jspecify.annotations.NullMarked;
