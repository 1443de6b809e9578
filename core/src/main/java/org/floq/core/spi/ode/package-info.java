/**
 * XPPAUT's .ode files. Text becomes lines ({@link Source}, {@link ArrayLines}), then definitions
 * ({@link Statements}), then one graph of shared operations ({@link Resolver}), which is
 * differentiated ({@link Derivatives}) and compiled to bytecode ({@link Program}).
 */
@NullMarked
package org.floq.core.spi.ode;

import org.jspecify.annotations.NullMarked;
