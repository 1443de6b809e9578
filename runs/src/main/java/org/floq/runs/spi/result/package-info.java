/** What a run found, without its vectors, and the JSON and CSV that tell it. */
@NullMarked
package org.floq.runs.spi.result;

import org.jspecify.annotations.NullMarked;
