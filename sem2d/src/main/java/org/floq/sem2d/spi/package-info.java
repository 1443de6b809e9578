/**
 * Spectral elements as a discretisation of flows. This package serves floq's other modules, and may
 * change in any release.
 */
@NullMarked
package org.floq.sem2d.spi;

import org.jspecify.annotations.NullMarked;
