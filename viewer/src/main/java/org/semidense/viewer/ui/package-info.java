/** Internal. The window's panels, menus and dialogs, on Dear ImGui. */
@NullMarked
package org.semidense.viewer.ui;

import org.jspecify.annotations.NullMarked;
