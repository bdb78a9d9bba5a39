package org.semidense.viewer.ui;

/** A rectangle in a window, in Dear ImGui's units. */
record Rectangle(float x, float y, float width, float height) {}
