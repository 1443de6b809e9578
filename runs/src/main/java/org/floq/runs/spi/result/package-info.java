/**
 * What a run found, without its vectors, and its JSON and CSV formats. This package may change in
 * any release.
 */
@NullMarked
package org.floq.runs.spi.result;

import org.jspecify.annotations.NullMarked;
