/** Flow cases and ODE files behind one interface. This package may change in any release. */
@NullMarked
package org.floq.runs.spi.model;

import org.jspecify.annotations.NullMarked;
