/**
 * The run folder and its files, which survive a kill at any moment. This package may change in any
 * release.
 */
@NullMarked
package org.floq.runs.spi.store;

import org.jspecify.annotations.NullMarked;
