import { connect, type ConnectedProps } from 'hookdux';
import { Component } from 'react';
import type { DeskAction, State } from './reducers';

type OwnProps = { id: number };

const connector = connect((state: State, { id }: OwnProps) => ({ text: state.drafts[id] ?? '' }), {
  onType: (id: number, text: string): DeskAction => ({ type: 'noteTyped', id, text }),
});

class NoteField extends Component<ConnectedProps<typeof connector> & OwnProps> {
  override render() {
    const { id, text, onType } = this.props;
    return (
      <label>
        Private note
        <input value={text} onChange={(event) => onType(id, event.target.value)} />
      </label>
    );
  }
}

export const Note = connector(NoteField);
