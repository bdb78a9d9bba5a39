#version 330 core
// Widens a segment into a quad on the screen, since the core profile has no wide lines.

layout(location = 0) in vec3 start;
layout(location = 1) in vec3 end;
layout(location = 2) in vec4 lineColour;
layout(location = 3) in float width;

uniform mat4 clipFromLines; // w is the depth along the view
uniform vec2 viewSize;
uniform float nearest;
uniform float pixelScale;

flat out vec4 colour;
flat out float halfWidth;
noperspective out float across;

vec2 onScreen(vec4 point, vec4 other) {
  vec4 visible = point.w < nearest ? mix(point, other, (nearest - point.w) / (other.w - point.w)) : point;
  return 0.5 * viewSize * visible.xy / max(visible.w, nearest);
}

void main() {
  vec4 a = clipFromLines * vec4(start, 1.0);
  vec4 b = clipFromLines * vec4(end, 1.0);
  colour = lineColour;
  halfWidth = 0.5 * width * pixelScale;
  across = ((gl_VertexID & 1) == 0 ? -1.0 : 1.0) * (halfWidth + 0.5);
  if (max(a.w, b.w) <= nearest) {
    gl_Position = vec4(2.0, 2.0, 2.0, 1.0);
    return;
  }
  vec2 from = onScreen(a, b);
  vec2 to = onScreen(b, a);
  vec2 along = (to - from) / max(length(to - from), 1e-6);
  vec2 corner = (gl_VertexID < 2 ? from : to) + across * vec2(-along.y, along.x);
  gl_Position = vec4(2.0 * corner / viewSize, 0.0, 1.0);
}
