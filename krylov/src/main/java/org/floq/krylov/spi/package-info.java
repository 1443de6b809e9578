/**
 * Vectors, sparse patterns, factors and threads. For floq's other modules: it may change in any
 * release.
 */
@NullMarked
package org.floq.krylov.spi;

import org.jspecify.annotations.NullMarked;
