/**
 * The Boussinesq equations on a staggered tensor grid, in streamfunction and temperature form.
 * Corner (i, j) is the lower left corner of cell (i, j), and arrays run along x first.
 */
@NullMarked
package org.floq.fv2d.internal;

import org.jspecify.annotations.NullMarked;
