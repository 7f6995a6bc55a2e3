;;; emacs.el --- Check and fix a file through eglot -*- lexical-binding: t -*-
;; emacs --batch -l SETUP.el -l emacs.el, in a folder with brev.txt

(defun wait-for (what probe)
  "Call PROBE until it gives a value, and return that.  WHAT names it in an error."
  (let ((end (+ (float-time) 120)) value)
    (while (not (setq value (funcall probe)))
      (when (> (float-time) end) (error "Timed out waiting for %s" what))
      (accept-process-output nil 0.05))
    value))

(find-file "brev.txt")
;; There is no command loop in batch mode, and `eglot-ensure' waits for one.
(run-hooks 'post-command-hook)
(wait-for "the server" #'eglot-current-server)
(flymake-start)
(let* ((found (car (wait-for "a diagnostic" #'flymake-diagnostics)))
       (start (flymake-diagnostic-beg found))
       (end (flymake-diagnostic-end found))
       ;; Answer the menu with its default, as Return would.
       (last-nonmenu-event ?\r)
       (completing-read-function (lambda (&rest arguments) (nth 6 arguments))))
  (princ (buffer-substring-no-properties start end))
  (goto-char start)
  (call-interactively #'eglot-code-actions)
  (save-buffer))
