import { Component, Suspense, type ReactNode } from "react";
import { messageOf } from "../../grid/errors";

/** Holds the page, or a part that loads on demand. If that fails it says so, and whatever is outside goes on. */
export class Deferred extends Component<{ children: ReactNode }, { failure?: string }> {
  override state: { failure?: string } = {};

  static getDerivedStateFromError = (error: unknown) => ({ failure: messageOf(error) });

  override render() {
    if (this.state.failure === undefined)
      return <Suspense fallback={<div hidden aria-busy />}>{this.props.children}</Suspense>;
    return (
      <p className="empty" role="alert">
        This could not be shown. Reload the page: your work is saved.
        <small>{this.state.failure}</small>
      </p>
    );
  }
}
