/**
 * The Galerkin equations on spectral elements. {@link org.floq.sem2d.internal.WeakForm} lists their
 * terms, from which both the products and the matrices are made. Bases and numberings belong to the
 * unit square, and serve rectangles of every size.
 */
@NullMarked
package org.floq.sem2d.internal;

import org.jspecify.annotations.NullMarked;
