package org.semidense.viewer.ui;

import imgui.ImGui;
import imgui.ImGuiListClipper;
import imgui.ImGuiTableColumnSortSpecs;
import imgui.ImGuiTableSortSpecs;
import imgui.callback.ImListClipperCallback;
import imgui.flag.ImGuiSelectableFlags;
import imgui.flag.ImGuiSortDirection;
import imgui.flag.ImGuiTableFlags;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.semidense.viewer.scene.MapScene;
import org.semidense.viewer.scene.Selection;

/** A table of numbered items that sorts by any column, and draws only the rows in sight. */
final class SortedTable {
  /** A column: its heading, and for each item what it sorts by and what it says. */
  record Column(String heading, IntToDoubleFunction order, IntFunction<String> text) {}

  private static final int FLAGS =
      ImGuiTableFlags.Sortable
          | ImGuiTableFlags.ScrollY
          | ImGuiTableFlags.RowBg
          | ImGuiTableFlags.SizingStretchProp;

  private final Workspace workspace;
  private final String id;
  private MapScene sortedScene = MapScene.EMPTY;
  private int[] rows = {};

  SortedTable(Workspace workspace, String id) {
    this.workspace = workspace;
    this.id = id;
  }

  /** Draws {@code count} items of the workspace's scene. A click on a row selects its item. */
  void draw(int count, List<Column> columns, IntFunction<Selection> selections) {
    if (!ImGui.beginTable(id, columns.size(), FLAGS)) {
      return;
    }
    ImGui.tableSetupScrollFreeze(0, 1);
    columns.forEach(column -> ImGui.tableSetupColumn(column.heading()));
    ImGui.tableHeadersRow();
    ImGuiTableSortSpecs sorting = ImGui.tableGetSortSpecs();
    if (sorting.getSpecsDirty() || !workspace.scene.equals(sortedScene)) {
      ImGuiTableColumnSortSpecs by = sorting.getSpecs()[0];
      Comparator<Integer> rising =
          Comparator.comparingDouble(columns.get(by.getColumnIndex()).order()::applyAsDouble);
      boolean falling = by.getSortDirection() == ImGuiSortDirection.Descending;
      rows =
          IntStream.range(0, count)
              .boxed()
              .sorted(falling ? rising.reversed() : rising)
              .mapToInt(item -> item)
              .toArray();
      sortedScene = workspace.scene;
      sorting.setSpecsDirty(false);
    }
    ImGuiListClipper.forEach(
        rows.length,
        new ImListClipperCallback() {
          @Override
          public void accept(int row) {
            drawRow(rows[row], columns, selections.apply(rows[row]));
          }
        });
    ImGui.endTable();
  }

  private void drawRow(int item, List<Column> columns, Selection selection) {
    ImGui.tableNextRow();
    ImGui.tableNextColumn();
    if (ImGui.selectable(
        columns.get(0).text().apply(item) + "##" + item,
        selection.equals(workspace.selection),
        ImGuiSelectableFlags.SpanAllColumns)) {
      workspace.select(selection);
    }
    for (Column column : columns.subList(1, columns.size())) {
      ImGui.tableNextColumn();
      ImGui.textUnformatted(column.text().apply(item));
    }
  }
}
