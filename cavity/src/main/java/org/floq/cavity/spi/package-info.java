/**
 * Case files, and the equations and fields of the flows that they describe. This package serves
 * floq's other modules, and may change in any release.
 */
@NullMarked
package org.floq.cavity.spi;

import org.jspecify.annotations.NullMarked;
