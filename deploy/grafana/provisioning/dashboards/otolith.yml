apiVersion: 1
providers:
  - name: otolith
    folder: Otolith
    type: file
    options:
      path: /etc/otolith/dashboards
