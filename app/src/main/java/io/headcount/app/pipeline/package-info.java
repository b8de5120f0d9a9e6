/** The commands that run the pipeline, whole or in parts. */
@NullMarked
package io.headcount.app.pipeline;

import org.jspecify.annotations.NullMarked;
