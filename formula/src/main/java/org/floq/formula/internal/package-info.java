/** One graph of shared operations, which is differentiated and compiled to bytecode. */
@NullMarked
package org.floq.formula.internal;

import org.jspecify.annotations.NullMarked;
