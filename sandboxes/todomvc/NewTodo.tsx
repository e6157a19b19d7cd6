import { connect, type ConnectedProps } from 'hookdux';
import { Component, type SyntheticEvent } from 'react';
import { actions, type State } from './state';

const connector = connect((state: State) => ({ draft: state.draft }), { actions });

class NewTodo extends Component<ConnectedProps<typeof connector>> {
  submit = (event: SyntheticEvent) => {
    event.preventDefault();
    const text = this.props.draft.trim();
    if (text) this.props.actions.add(text);
  };

  override render() {
    const { draft, actions } = this.props;
    return (
      <form onSubmit={this.submit}>
        <input
          aria-label="New todo"
          placeholder="What needs doing?"
          autoFocus
          value={draft}
          onChange={(event) => actions.type(event.target.value)}
        />
      </form>
    );
  }
}

export default connector(NewTodo);
