/** Flow cases and ODE files behind one interface. */
@NullMarked
package org.floq.cli.internal.model;

import org.jspecify.annotations.NullMarked;
