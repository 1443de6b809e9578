/** Flows in a rectangle, described by case files. */
@NullMarked
package org.floq.cavity;

import org.jspecify.annotations.NullMarked;
