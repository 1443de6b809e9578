/**
 * Reads .ode files and measures their solutions. Text becomes lines ({@link OdeSource}, {@link
 * ArrayExpansion}) and then definitions ({@link StatementParser}), which the formula module
 * compiles.
 */
@NullMarked
package org.floq.core.internal.ode;

import org.jspecify.annotations.NullMarked;
