/** Flow cases and ODE files behind one interface. */
@NullMarked
package org.floq.runs.spi.model;

import org.jspecify.annotations.NullMarked;
