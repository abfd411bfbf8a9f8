import { type Frame, Line, type Rect, type StatefulWidget } from 'rataplan';

/** What the status bar remembers from one frame to the next. */
export class StatusBarState {
  frames = 0;
  lastKey = 'none';
}

/** The frame count on the left, and the last key on the right. */
export class StatusBar implements StatefulWidget<StatusBarState> {
  draw(frame: Frame, area: Rect, state: StatusBarState): void {
    state.frames += 1;
    frame.buffer.setStyle(area, 'reversed');
    frame.render(` frame ${state.frames}`, area);
    frame.render(new Line(`last key: ${state.lastKey} `, { alignment: 'right' }), area);
  }
}
